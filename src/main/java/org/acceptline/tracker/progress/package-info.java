/** Reads how a test and its units have gone, and when it should end. */
@NullMarked
package org.acceptline.tracker.progress;

import org.jspecify.annotations.NullMarked;
