/** The SVG charts that pages and PDFs share. Plain Java. */
@NullMarked
package org.acceptline.formats.chart;

import org.jspecify.annotations.NullMarked;
