/** The example tests that the demo command loads. */
@NullMarked
package org.acceptline.system.examples;

import org.jspecify.annotations.NullMarked;
