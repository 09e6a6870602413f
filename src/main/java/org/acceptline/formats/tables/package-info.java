/** Reading and writing CSV files and workbooks. Plain Java. */
@NullMarked
package org.acceptline.formats.tables;

import org.jspecify.annotations.NullMarked;
