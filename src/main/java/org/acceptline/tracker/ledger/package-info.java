/** A test's row and the one way to write to its log: the lock, the chain, and the caches that follow from it. In code a
 * test is a demonstration, which keeps it apart from JUnit's tests. */
@NullMarked
package org.acceptline.tracker.ledger;

import org.jspecify.annotations.NullMarked;
