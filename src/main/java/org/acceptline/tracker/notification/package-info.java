/** Tells people and programs when a verdict changes, from an outbox. */
@NullMarked
package org.acceptline.tracker.notification;

import org.jspecify.annotations.NullMarked;
