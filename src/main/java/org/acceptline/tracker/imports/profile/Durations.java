package org.acceptline.tracker.imports.profile;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a length of time that is written in several parts: "7 hrs, 30 mins", "7h30", "1 days 02:00:00", "P1DT2H", "1.02:00:00". */
public final class Durations {
    private static final int LONGEST = 60;
    private static final Pattern PART =
            Pattern.compile("\\G(\\d{1,9}(?:\\.\\d{1,9})?)\\h*(\\p{L}{1,12})\\.?,?\\h*(?:and\\h+)?");
    private static final Pattern CLOCK = Pattern.compile("\\d{1,9}(:[0-5]?\\d){1,3}(\\.\\d{1,9})?");
    private static final Pattern DAYS_BEFORE_A_POINT = Pattern.compile("^(\\d+)\\.(?=\\d\\d:\\d\\d:\\d\\d)");
    private static final Pattern ISO = Pattern.compile("P(\\d+D)?(?:T((?:[\\d.]+[HMS])+))?");
    private static final List<TimeScale> CLOCK_PARTS = List.of(TimeScale.HOURS, TimeScale.MINUTES, TimeScale.SECONDS);

    private Durations() {}

    /** In hours; null if it is not written so. */
    public static @Nullable BigDecimal hoursIn(String cell) {
        if (cell.length() > LONGEST || !hasParts(cell)) {
            return null;
        }
        Matcher iso = ISO.matcher(cell);
        String text = iso.matches()
                ? requireNonNullElse(iso.group(1), "") + requireNonNullElse(iso.group(2), "")
                : DAYS_BEFORE_A_POINT.matcher(cell).replaceFirst("$1d ");
        BigDecimal hours = BigDecimal.ZERO;
        TimeScale last = null;
        int parts = 0;
        int end = 0;
        for (Matcher part = PART.matcher(text); part.find(); end = part.end(), parts++) {
            TimeScale scale = TimeScale.ofPart(part.group(2)).orElse(null);
            if (scale == null || (last != null && !scale.isFinerThan(last))) {
                return null;
            }
            hours = hours.add(scale.toHours(new BigDecimal(part.group(1))));
            last = scale;
        }
        String rest = text.substring(end);
        if (rest.isEmpty()) {
            return parts > (iso.matches() ? 0 : 1) ? hours : null;
        }
        BigDecimal more = last == TimeScale.DAYS
                ? ofClock(rest, CLOCK_PARTS.subList(0, Math.min(3, rest.split(":", -1).length)))
                : last == TimeScale.HOURS && rest.matches("[0-5]?\\d")
                        ? TimeScale.MINUTES.toHours(new BigDecimal(rest))
                        : last == null && rest.contains(".") ? ofClock(rest, CLOCK_PARTS) : null;
        return more == null ? null : hours.add(more);
    }

    private static boolean hasParts(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) == ':' || Character.isLetter(cell.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    /** A figure with colons, whose parts count these; null if it has other parts. */
    public static @Nullable BigDecimal ofClock(String figure, List<TimeScale> scales) {
        String[] parts = figure.split(":", -1);
        return parts.length != scales.size() || !CLOCK.matcher(figure).matches()
                ? null
                : IntStream.range(0, parts.length)
                        .mapToObj(i -> scales.get(i).toHours(new BigDecimal(parts[i])))
                        .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
