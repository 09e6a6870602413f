package org.acceptline.core.reliability;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.jspecify.annotations.Nullable;

/** How many copies there are of a part or an assembly, and how many of them must work. Cold spares wait, and cannot fail meanwhile. */
public record Redundancy(int need, int copies, boolean cold) {
    public static final Redundancy NONE = new Redundancy(1, 1, false);
    public static final int MOST_COPIES = 100;

    private static final Pattern OUT_OF = Pattern.compile("(\\d{1,6}) ?(?:out of|of|oo) ?(\\d{1,6})");
    private static final Pattern STANDBY = Pattern.compile("(?:cold )?standby(?: (?:of )?(\\d{1,6}))?");

    /** From "series" or nothing, "duplicated", "2 of 3", or "standby 3" for one working and two cold spares. */
    public static Redundancy read(String field, @Nullable String typed) {
        String text = typed == null ? "" : typed.strip().toLowerCase(Locale.ROOT);
        if (text.isEmpty() || text.equals("series")) {
            return NONE;
        }
        if (text.equals("duplicated")) {
            return new Redundancy(1, 2, false);
        }
        Matcher outOf = OUT_OF.matcher(text);
        Matcher standby = STANDBY.matcher(text);
        if (!outOf.matches() && !standby.matches()) {
            throw Refusal.invalid(
                    field, Texts.quote(text) + " is not series, duplicated, k of n (like 2 of 3), or standby n.");
        }
        Redundancy read = outOf.matches()
                ? new Redundancy(Integer.parseInt(outOf.group(1)), Integer.parseInt(outOf.group(2)), false)
                : new Redundancy(1, Integer.parseInt(requireNonNullElse(standby.group(1), "2")), true);
        if (read.need < 1 || read.need > read.copies || read.copies > MOST_COPIES) {
            throw Refusal.invalid(
                    field,
                    "The number needed must be from 1 to the number of copies, which is at most " + MOST_COPIES + ".");
        }
        return read.copies == 1 ? NONE : read;
    }

    /** The copies that are running, and so add to the count of failures. */
    public int running() {
        return cold ? 1 : copies;
    }

    public Block of(Block one) {
        return copies == 1
                ? one
                : cold ? Standby.of(one, copies) : new Voting(List.of(new Block.Copies(one, copies)), need);
    }

    public String text() {
        return copies == 1
                ? "series"
                : cold ? "standby " + copies : copies == 2 && need == 1 ? "duplicated" : need + " of " + copies;
    }
}
