package org.acceptline.core.input;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Serials as they are typed, where {@code SN-001..SN-060} or {@code SN-001..060} stands for sixty. */
public final class SerialRanges {
    private static final Pattern NUMBERED = Pattern.compile("(.*?)(\\d{1,18})(\\D*)");

    private record Range(String prefix, long first, long last, int width, String suffix) {
        String number(long value) {
            String digits = Long.toString(value);
            return "0".repeat(Math.max(0, width - digits.length())) + digits;
        }
    }

    private SerialRanges() {}

    /** The items of a list that is typed with commas or on lines. */
    public static List<String> items(String typed) {
        return Pattern.compile("[,\\r\\n]")
                .splitAsStream(typed)
                .filter(serial -> !serial.isBlank())
                .toList();
    }

    /** Refuses with the message {@code tooMany}, before it spells out a range, if there would be more than {@code most}. */
    public static List<String> expand(String field, List<String> typed, int most, String tooMany) {
        List<String> serials = new ArrayList<>();
        for (String item : typed) {
            String text = Texts.name(field, item);
            Range range = rangeIn(field, text);
            if ((range == null ? 0 : range.last - range.first) >= most - serials.size()) {
                throw Refusal.tooLarge(field, tooMany);
            }
            if (range == null) {
                serials.add(text);
            } else {
                LongStream.rangeClosed(range.first, range.last)
                        .forEach(value -> serials.add(range.prefix + range.number(value) + range.suffix));
            }
        }
        return serials;
    }

    /** Null unless there is a number on each side of two dots. */
    private static @Nullable Range rangeIn(String field, String text) {
        int dots = text.indexOf("..");
        if (dots < 0) {
            return null;
        }
        Matcher from = NUMBERED.matcher(text.substring(0, dots).strip());
        Matcher to = NUMBERED.matcher(text.substring(dots + 2).strip());
        if (!from.matches() || !to.matches()) {
            return null;
        }
        Range range = new Range(
                from.group(1),
                Long.parseLong(from.group(2)),
                Long.parseLong(to.group(2)),
                from.group(2).length(),
                from.group(3));
        boolean alike = (to.group(1).isEmpty() || to.group(1).equalsIgnoreCase(range.prefix))
                && to.group(3).equalsIgnoreCase(range.suffix);
        if (!alike || !range.number(range.last).equals(to.group(2))) {
            throw Refusal.invalid(
                    field,
                    "The ends of the range " + Texts.quote(text)
                            + " must differ only in their last number, and be padded alike, as in SN-001..SN-060.");
        }
        if (range.last < range.first) {
            throw Refusal.invalid(field, "The range " + Texts.quote(text) + " runs backwards.");
        }
        return range;
    }
}
