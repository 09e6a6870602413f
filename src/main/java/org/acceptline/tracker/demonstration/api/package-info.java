/** The routes for tests and their logs. */
@NullMarked
package org.acceptline.tracker.demonstration.api;

import org.jspecify.annotations.NullMarked;
