/** Opens a file, and turns each layout's rows into runs and failures. */
@NullMarked
package org.acceptline.tracker.imports.read;

import org.jspecify.annotations.NullMarked;
