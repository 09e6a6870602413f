/** Tells people and programs when a verdict changes, from an outbox. */
@NullMarked
package org.acceptline.notification;

import org.jspecify.annotations.NullMarked;
