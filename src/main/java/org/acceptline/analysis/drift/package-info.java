/** Drift checks on a test's units. A detection proposes a failure, and only a tester's answer puts it in the log. */
@NullMarked
package org.acceptline.analysis.drift;

import org.jspecify.annotations.NullMarked;
