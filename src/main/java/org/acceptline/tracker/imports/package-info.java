/** Imports the logs that labs keep in spreadsheets. */
@NullMarked
package org.acceptline.tracker.imports;

import org.jspecify.annotations.NullMarked;
