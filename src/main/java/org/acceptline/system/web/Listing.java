package org.acceptline.system.web;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.jspecify.annotations.Nullable;

/** One page of a list in the API. Pass {@code next} as {@code cursor} for the page after it. */
public record Listing<T>(List<T> items, @Nullable String next) {
    private static final int DEFAULT_ITEMS = 100;

    public static <T> Listing<T> whole(List<T> items) {
        return new Listing<>(items, null);
    }

    /** From up to {@code limit + 1} rows in order of id: the extra one shows that there is more. */
    public static <R, T> Listing<T> of(List<R> rows, int limit, ToLongFunction<R> id, Function<R, T> item) {
        String next = rows.size() > limit ? String.valueOf(id.applyAsLong(rows.get(limit - 1))) : null;
        return new Listing<>(rows.stream().limit(limit).map(item).toList(), next);
    }

    public static long cursor(@Nullable String text) {
        try {
            return text == null || text.isEmpty() ? 0 : Numbers.whole("cursor", text);
        } catch (Refusal notANumber) {
            throw unknownCursor();
        }
    }

    public static Refusal unknownCursor() {
        return Refusal.invalid("cursor", "This is not a cursor that this list gave.");
    }

    public static int limit(@Nullable String text) {
        long limit = text == null || text.isEmpty() ? DEFAULT_ITEMS : Numbers.whole("limit", text);
        if (limit < 1 || limit > Limits.PAGE_ITEMS) {
            throw Refusal.invalid("limit", "This must be from 1 to " + Limits.PAGE_ITEMS + ".");
        }
        return (int) limit;
    }
}
