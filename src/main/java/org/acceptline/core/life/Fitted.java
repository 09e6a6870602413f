package org.acceptline.core.life;

import org.jspecify.annotations.Nullable;

/** A model that was fitted, or else the sentence that says why it was not. */
public record Fitted<T>(@Nullable T model, @Nullable String whyNot) {
    static <T> Fitted<T> as(T model) {
        return new Fitted<>(model, null);
    }

    static <T> Fitted<T> not(String why) {
        return new Fitted<>(null, why);
    }
}
