package org.acceptline.system.web;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names, for the API's document, the query options that a route reads by itself and not as parameters of its method. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface QueryOptions {
    /** Records that the query is read into. */
    Class<? extends Record>[] value() default {};

    /** Options that are plain text. */
    String[] names() default {};

    /** Describes those whose names depend on the file. */
    String more() default "";
}
