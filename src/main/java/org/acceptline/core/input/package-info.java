/** Reading what people and programs type, and refusing it with a reason. Plain Java. */
@NullMarked
package org.acceptline.core.input;

import org.jspecify.annotations.NullMarked;
