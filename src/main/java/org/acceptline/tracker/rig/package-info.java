/** What people and rigs tell a test: its units, runs, failures, presses, readings and beats. */
@NullMarked
package org.acceptline.tracker.rig;

import org.jspecify.annotations.NullMarked;
