/** What every page and route shares: forms, errors, headers and repeated requests. */
@NullMarked
package org.acceptline.system.web;

import org.jspecify.annotations.NullMarked;
