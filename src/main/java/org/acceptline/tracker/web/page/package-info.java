/** What all of a test's pages share: their header, and how their forms are carried out. */
@NullMarked
package org.acceptline.tracker.web.page;

import org.jspecify.annotations.NullMarked;
