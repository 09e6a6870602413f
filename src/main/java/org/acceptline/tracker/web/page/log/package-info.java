/** The Log and Failures tabs, and the page of one entry. */
@NullMarked
package org.acceptline.tracker.web.page.log;

import org.jspecify.annotations.NullMarked;
