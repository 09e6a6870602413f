/** Plans, accumulated time and the verdict. Plain Java: no framework, database or clock. */
@NullMarked
package org.acceptline.core.decision;

import org.jspecify.annotations.NullMarked;
