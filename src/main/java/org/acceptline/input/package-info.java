/** Reading what people and programs type, and refusing it with a reason. Plain Java. */
@NullMarked
package org.acceptline.input;

import org.jspecify.annotations.NullMarked;
