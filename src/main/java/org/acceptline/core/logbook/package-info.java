/** The format of a test's log: its entries, their hash chain, and the replay that turns them into a verdict. Plain Java. */
@NullMarked
package org.acceptline.core.logbook;

import org.jspecify.annotations.NullMarked;
