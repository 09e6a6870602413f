/** All tests at a glance, and a programme's failures by part. */
@NullMarked
package org.acceptline.tracker.dashboard;

import org.jspecify.annotations.NullMarked;
