/** Parts-count prediction and the reliability of redundant systems. Plain Java. */
@NullMarked
package org.acceptline.models;

import org.jspecify.annotations.NullMarked;
