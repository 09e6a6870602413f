/** From the facts about a unit to its timeline. Plain Java: no framework, database or clock. Instants are milliseconds since 1970. */
@NullMarked
package org.acceptline.core.hours;

import org.jspecify.annotations.NullMarked;
