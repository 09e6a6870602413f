/** The routes for tests and their logs. */
@NullMarked
package org.acceptline.demonstration.api;

import org.jspecify.annotations.NullMarked;
