/** A test's life analysis for programs, and growth over a programme's tests. */
@NullMarked
package org.acceptline.analysis.life;

import org.jspecify.annotations.NullMarked;
