/** Imports the logs that labs keep in spreadsheets. */
@NullMarked
package org.acceptline.imports;

import org.jspecify.annotations.NullMarked;
