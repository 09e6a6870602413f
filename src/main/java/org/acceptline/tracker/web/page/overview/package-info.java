/** The Overview tab: where a test stands. */
@NullMarked
package org.acceptline.tracker.web.page.overview;

import org.jspecify.annotations.NullMarked;
