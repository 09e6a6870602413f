/** The page that leads to the tools beside the tests, and what those share. */
@NullMarked
package org.acceptline.analysis.tools;

import org.jspecify.annotations.NullMarked;
