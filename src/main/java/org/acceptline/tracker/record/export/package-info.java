/** A record as a PDF, a workbook or CSV. */
@NullMarked
package org.acceptline.tracker.record.export;

import org.jspecify.annotations.NullMarked;
