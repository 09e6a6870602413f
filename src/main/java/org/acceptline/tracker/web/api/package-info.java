/** The routes for tests and their logs. */
@NullMarked
package org.acceptline.tracker.web.api;

import org.jspecify.annotations.NullMarked;
