/** The Analysis tab. */
@NullMarked
package org.acceptline.tracker.web.page.analysis;

import org.jspecify.annotations.NullMarked;
