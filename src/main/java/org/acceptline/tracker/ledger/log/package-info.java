/** The stored logs. */
@NullMarked
package org.acceptline.tracker.ledger.log;

import org.jspecify.annotations.NullMarked;
