/** The one-page status report of a test. */
@NullMarked
package org.acceptline.tracker.status;

import org.jspecify.annotations.NullMarked;
