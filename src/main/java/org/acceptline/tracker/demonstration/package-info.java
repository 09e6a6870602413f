/** A test, its units and its log. In code a test is a demonstration, which keeps it apart from JUnit's tests. */
@NullMarked
package org.acceptline.tracker.demonstration;

import org.jspecify.annotations.NullMarked;
