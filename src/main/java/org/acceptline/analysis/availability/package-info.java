/** Availability studies: a Markov model, with rates that are typed or taken from tests and predictions. */
@NullMarked
package org.acceptline.analysis.availability;

import org.jspecify.annotations.NullMarked;
