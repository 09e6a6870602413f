/** Changes to what was told, and which of them wait for a manager. */
@NullMarked
package org.acceptline.tracker.corrections;

import org.jspecify.annotations.NullMarked;
