/** Hours, counts and dates as people read them. */
@NullMarked
package org.acceptline.core.text;

import org.jspecify.annotations.NullMarked;
