/** Gives a table its layout and each column its field, or asks. */
@NullMarked
package org.acceptline.tracker.imports.mapping;

import org.jspecify.annotations.NullMarked;
