/** Starting the server. */
@NullMarked
package org.acceptline.system.startup;

import org.jspecify.annotations.NullMarked;
