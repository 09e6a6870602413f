/** Entries from a device's queue that could not be logged, and wait beside the log until someone settles them. */
@NullMarked
package org.acceptline.tracker.waiting;

import org.jspecify.annotations.NullMarked;
