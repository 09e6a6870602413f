/** PostgreSQL: the embedded one, migrations, transactions and plain SQL. */
@NullMarked
package org.acceptline.system.database;

import org.jspecify.annotations.NullMarked;
