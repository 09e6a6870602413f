/** The pages of a test: its verdict, its logging forms, its entries and its settings. */
@NullMarked
package org.acceptline.tracker.demonstration.page;

import org.jspecify.annotations.NullMarked;
