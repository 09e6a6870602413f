package org.acceptline.tracker.progress;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Objects;
import java.util.stream.Stream;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** An outlook as every page, report and mail says it. */
public record OutlookWords(TestOutlook outlook, Measure measure, ZoneId zone) {
    /** Its standing. One that has no end in sight is not called on track. */
    public String standing() {
        return switch (outlook.standing()) {
            case LIKELY_TO_FAIL -> "Likely to fail";
            case LATE -> "Late";
            case ON_TRACK ->
                outlook.isFarOff() ? "Years off" : !standsStill() ? "On track" : isUnbegun() ? "Not begun" : "Idle";
        };
    }

    /** The class that gives that a colour and a sign. */
    public String style() {
        if (outlook.standing() != TestOutlook.Standing.ON_TRACK) {
            return outlook.standing().toString();
        }
        return outlook.isFarOff() ? "late" : standsStill() ? "closed" : "on-track";
    }

    private boolean standsStill() {
        return outlook.hasAnEnd() && !outlook.isMoving() && outlook.expectedEnd() == null;
    }

    private boolean isUnbegun() {
        return outlook.tempo().basis() == Tempo.Basis.PLANNED;
    }

    /** "64%"; null under criteria. */
    public @Nullable String chance() {
        Double chance = outlook.chance();
        return chance == null ? null : Words.wholePercent(chance);
    }

    /** The expected end's date; null if it has none. */
    public @Nullable String end() {
        return date(outlook.expectedEnd());
    }

    /** Why it has none. */
    public String noEnd() {
        if (!outlook.hasAnEnd()) {
            return "Once every criterion is met";
        }
        return outlook.isMoving()
                ? "Over a century away"
                : isUnbegun() ? "No date until it runs" : "No " + measure.word() + " in two weeks";
    }

    /** "2 Feb to 9 Apr 2027"; null if that is one day. */
    public @Nullable String range() {
        String from = date(outlook.soonestEnd());
        String to = date(outlook.latestEnd());
        if (from == null || from.equals(to)) {
            return null;
        } else if (to == null) {
            return from + " or later";
        }
        String year = to.substring(to.lastIndexOf(' '));
        return from.replace(year, "") + " to " + to;
    }

    public @Nullable String deadline() {
        return date(outlook.deadline());
    }

    /** What the dates rest on; null if there are none, or only the clock gives them. */
    public @Nullable String pace() {
        String tempo = end() == null ? null : outlook.tempo().text(measure);
        return tempo == null ? null : tempo + (outlook.chance() == null ? ", and no further failure." : ".");
    }

    /** "ends about 5 Jan 2027", to follow a colon or a comma. */
    public String ending() {
        String why = noEnd();
        return end() != null ? "ends about " + end() : Character.toLowerCase(why.charAt(0)) + why.substring(1);
    }

    /** Why it is late. Its expected end can be sooner than any pass, because a rejection may come first. */
    public String lateness() {
        Instant end = outlook.expectedEnd();
        Instant clean = outlook.cleanEnd();
        boolean passesLater = end != null && clean != null && clean.isAfter(end) && !Objects.equals(date(clean), end());
        return ending() + (passesLater ? ", but cannot pass before " + date(clean) : "") + "; due " + deadline();
    }

    /** What would bring a late test in on time; null if it is not late. */
    public @Nullable String remedy() {
        if (!outlook.isLate()) {
            return null;
        } else if (outlook.hasPassedItsDeadline()) {
            return "The deadline has passed.";
        }
        Tempo tempo = outlook.tempo();
        Long needed = outlook.unitsNeeded();
        if (needed == null || needed > Units.MOST) {
            return tempo.perDay() == null ? null : "More units would not end it in time.";
        }
        String by = date(outlook.at(tempo.trying(needed, null, null)).endBy());
        int more = (int) (needed - tempo.units());
        return (tempo.units() == 0 ? Words.opening(more, "unit") + " at work" : Words.opening(more, "more unit"))
                + " would end it " + (by == null ? "in time" : "by " + by) + ".";
    }

    /** The same by longer days; null if no day is long enough. */
    public @Nullable String otherRemedy() {
        Tempo tempo = outlook.tempo();
        Double perDay = tempo.perDay();
        if (!outlook.isLate() || !measure.isTimed() || perDay == null) {
            return null;
        }
        double hours = Math.ceil(perDay * outlook.unitsExactly() / tempo.units());
        return hours <= Tempo.ALL_DAY ? measure.real().roughText(hours) + " a day would also be in time." : null;
    }

    /** All of it in a few sentences. */
    public String summary() {
        return Stream.of(
                        standing() + (chance() == null ? "." : ", with a chance of passing of " + chance() + "."),
                        end() == null
                                ? noEnd() + "."
                                : "Expected end " + end() + (range() == null ? "." : " (" + range() + ")."),
                        deadline() == null ? null : "Deadline " + deadline() + ".",
                        remedy())
                .flatMap(Stream::ofNullable)
                .collect(joining(" "));
    }

    private @Nullable String date(@Nullable Instant instant) {
        return instant == null ? null : Words.date(instant, zone);
    }
}
