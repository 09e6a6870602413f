/** The pages and routes of imports. */
@NullMarked
package org.acceptline.tracker.imports.web;

import org.jspecify.annotations.NullMarked;
