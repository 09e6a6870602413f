/** The backup and restore commands. They use plain JDBC, and need no server. */
@NullMarked
package org.acceptline.system.backup;

import org.jspecify.annotations.NullMarked;
