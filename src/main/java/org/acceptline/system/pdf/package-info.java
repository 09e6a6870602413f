/** Turns the product's own XHTML into PDF, with fonts for whatever users typed. */
@NullMarked
package org.acceptline.system.pdf;

import org.jspecify.annotations.NullMarked;
