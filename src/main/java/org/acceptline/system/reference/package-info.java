/** What the product says about itself: the API's document and the glossary. */
@NullMarked
package org.acceptline.system.reference;

import org.jspecify.annotations.NullMarked;
