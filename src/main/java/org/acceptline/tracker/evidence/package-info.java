/** Files attached to a failure, a unit or a test. Others read them through {@link Attachments}. */
@NullMarked
package org.acceptline.tracker.evidence;

import org.jspecify.annotations.NullMarked;
