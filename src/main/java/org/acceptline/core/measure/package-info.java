/** What a test counts: hours, usage or trials. Each kind gives its own words and rules. */
@NullMarked
package org.acceptline.core.measure;

import org.jspecify.annotations.NullMarked;
