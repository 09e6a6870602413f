/** The example tests that the demo command loads. */
@NullMarked
package org.acceptline.demo;

import org.jspecify.annotations.NullMarked;
