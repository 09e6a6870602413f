/** What every page and route shares: forms, errors, headers, repeated requests and live updates. */
@NullMarked
package org.acceptline.web;

import org.jspecify.annotations.NullMarked;
