/** Compares what a file holds with what the log has already. */
@NullMarked
package org.acceptline.tracker.imports.reconcile;

import org.jspecify.annotations.NullMarked;
