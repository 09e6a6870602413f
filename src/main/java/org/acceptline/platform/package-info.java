/** Start-up, the embedded database, transactions and SQL. */
@NullMarked
package org.acceptline.platform;

import org.jspecify.annotations.NullMarked;
