/** Reading and writing CSV files and workbooks. Plain Java. */
@NullMarked
package org.acceptline.core.tables;

import org.jspecify.annotations.NullMarked;
