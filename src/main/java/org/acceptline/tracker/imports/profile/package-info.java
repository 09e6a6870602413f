/** What a sheet's headers and cells say, and what its user has said of it. */
@NullMarked
package org.acceptline.tracker.imports.profile;

import org.jspecify.annotations.NullMarked;
