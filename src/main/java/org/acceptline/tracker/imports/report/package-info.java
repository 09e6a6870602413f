/** What reading a file found. */
@NullMarked
package org.acceptline.tracker.imports.report;

import org.jspecify.annotations.NullMarked;
