/** The pages that start a test and change its terms. */
@NullMarked
package org.acceptline.tracker.web.page.terms;

import org.jspecify.annotations.NullMarked;
