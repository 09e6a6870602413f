/** Turns the product's own XHTML into PDF, with fonts for whatever users typed. */
@NullMarked
package org.acceptline.pdf;

import org.jspecify.annotations.NullMarked;
