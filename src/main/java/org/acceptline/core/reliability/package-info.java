/** Parts-count prediction and the reliability of redundant systems. Plain Java. */
@NullMarked
package org.acceptline.core.reliability;

import org.jspecify.annotations.NullMarked;
