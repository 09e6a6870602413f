/** What the product says about itself: the API's document and the manual. */
@NullMarked
package org.acceptline.system.reference;

import org.jspecify.annotations.NullMarked;
