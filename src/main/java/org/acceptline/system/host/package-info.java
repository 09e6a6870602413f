/** What the process takes from its machine: settings, the clock, threads, files and randomness. */
@NullMarked
package org.acceptline.system.host;

import org.jspecify.annotations.NullMarked;
