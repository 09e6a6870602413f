/** Accounts, sign-in and API tokens. */
@NullMarked
package org.acceptline.system.access;

import org.jspecify.annotations.NullMarked;
