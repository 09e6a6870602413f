/** The stored logs. */
@NullMarked
package org.acceptline.tracker.demonstration.log;

import org.jspecify.annotations.NullMarked;
