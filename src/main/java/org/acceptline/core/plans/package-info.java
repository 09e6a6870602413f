/** The plans that a test can follow: named, by formula, designed, or a contract's own. Plain Java. */
@NullMarked
package org.acceptline.core.plans;

import org.jspecify.annotations.NullMarked;
