/** The pages, routes and printed report of reviews. */
@NullMarked
package org.acceptline.tracker.review.web;

import org.jspecify.annotations.NullMarked;
