/** The command line. */
@NullMarked
package org.acceptline;

import org.jspecify.annotations.NullMarked;
