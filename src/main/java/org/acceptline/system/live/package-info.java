/** Telling other servers, and browsers, of changes. */
@NullMarked
package org.acceptline.system.live;

import org.jspecify.annotations.NullMarked;
