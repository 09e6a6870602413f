/** The models that turn a stress into an acceleration factor. Plain Java. */
@NullMarked
package org.acceptline.core.acceleration;

import org.jspecify.annotations.NullMarked;
