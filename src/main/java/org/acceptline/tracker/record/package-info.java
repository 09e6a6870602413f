/** Signing, the acceptance record in its four formats, and verifying one. */
@NullMarked
package org.acceptline.tracker.record;

import org.jspecify.annotations.NullMarked;
