/** Reads one row's cells as instants, amounts, stresses and failures. */
@NullMarked
package org.acceptline.tracker.imports.cells;

import org.jspecify.annotations.NullMarked;
