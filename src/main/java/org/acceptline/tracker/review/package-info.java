/** What is done about failures: their review, and the problems that group them. None of it bears on a verdict. */
@NullMarked
package org.acceptline.tracker.review;

import org.jspecify.annotations.NullMarked;
