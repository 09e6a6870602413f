package org.acceptline.system.web;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * For the API's document: the fields without which a request is refused. They are still read as nullable, so that the refusal
 * can name them. It goes on the record, or on the route's parameter if other routes ask less of that record.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.PARAMETER})
public @interface Required {
    String[] value();
}
