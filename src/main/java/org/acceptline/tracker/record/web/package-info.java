/** The pages and routes that sign, show and verify records. */
@NullMarked
package org.acceptline.tracker.record.web;

import org.jspecify.annotations.NullMarked;
