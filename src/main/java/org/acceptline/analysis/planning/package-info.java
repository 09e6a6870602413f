/** Risks and statistics for a test, calculations for programs, and the planning page. */
@NullMarked
package org.acceptline.analysis.planning;

import org.jspecify.annotations.NullMarked;
