/** What a test is judged by, and how one is started, copied and put away. */
@NullMarked
package org.acceptline.tracker.terms;

import org.jspecify.annotations.NullMarked;
