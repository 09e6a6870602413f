/** Accounts, sign-in and API tokens. */
@NullMarked
package org.acceptline.access;

import org.jspecify.annotations.NullMarked;
