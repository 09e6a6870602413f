/** A contract's criteria besides its plan, and the sweep through time that judges them. */
@NullMarked
package org.acceptline.core.criteria;

import org.jspecify.annotations.NullMarked;
