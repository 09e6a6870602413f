/** The pages and routes of predictions. */
@NullMarked
package org.acceptline.analysis.prediction.web;

import org.jspecify.annotations.NullMarked;
