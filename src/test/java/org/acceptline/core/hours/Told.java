package org.acceptline.core.hours;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.core.decision.Interval;

/**
 * The facts about one unit, from words such as "start 0, dies 4-6, reads 10 108". Times are hours, and ids count the facts
 * from 1. The longest gap between beats is one hour.
 */
final class Told {
    static final long HOUR = 3_600_000;

    private static final Pattern FACT = Pattern.compile("([a-z-]+) ([\\d.]+)(?:-([\\d.]+))?(?: ([\\d.]+))?");

    private final List<Fact> facts = new ArrayList<>();
    private final List<Presence> moves = new ArrayList<>();
    private final boolean inHours;
    private final UnitTimeline timeline;

    private Told(String story, boolean inHours) {
        this.inHours = inHours;
        long id = 0;
        for (String words : story.split(", ", -1)) {
            Matcher fact = FACT.matcher(words);
            if (!fact.matches()) {
                throw new IllegalArgumentException(words);
            }
            long at = millis(fact.group(2), HOUR);
            long end = fact.group(3) == null ? at : millis(fact.group(3), HOUR);
            add(++id, fact.group(1), at, end, fact.group(4) == null ? end - at : millis(fact.group(4), one()));
        }
        timeline = new UnitTimeline(facts, Presence.offTest(moves), inHours);
    }

    static Told inHours(String story) {
        return new Told(story, true);
    }

    /** A run that is typed in cycles operates for all of its span. */
    static Told inCycles(String story) {
        return new Told(story, false);
    }

    UnitTimeline timeline() {
        return timeline;
    }

    private void add(long id, String verb, long at, long end, long amount) {
        if (verb.equals("dies") || verb.equals("fails")) {
            facts.addAll(List.of(new Fact.Witness(id, at), new Fact.Failed(id, at)));
        } else if (verb.equals("off") || verb.equals("back")) {
            moves.add(new Presence(at, verb.equals("back")));
        }
        facts.addAll(
                switch (verb) {
                    case "start" -> List.of(new Fact.Start(id, at, true, false));
                    case "start-all" -> List.of(new Fact.Start(id, at, false, true));
                    case "stop" -> List.of(new Fact.Stop(id, at));
                    case "discard" -> List.of(new Fact.Discard(id, at));
                    case "confirm" -> List.of(new Fact.Witness(id, at));
                    case "fails" -> List.of();
                    case "dies", "outage" -> List.of(new Fact.Halt(id, at, end, verb.equals("dies")));
                    case "fails-in-burn-in" -> List.of(new Fact.BurnIn(id, -HOUR, at));
                    case "off", "back", "noted" -> List.of(new Fact.Noted(id, at, end));
                    case "looked-at" -> List.of(new Fact.Noted(0, at, end));
                    case "run", "burn-in" ->
                        List.of(new Fact.Typed(id, at, end, inHours ? amount : end - at, amount, !verb.equals("run")));
                    case "beat", "stopped" -> List.of(new Fact.Beat(id, at, verb.equals("beat"), HOUR));
                    case "reads" -> List.of(new Fact.Reading(id, at, amount, false, false, false));
                    case "new-meter" -> List.of(new Fact.Reading(id, at, amount, true, false, false));
                    case "all-read" -> List.of(new Fact.Reading(id, at, amount, false, true, false));
                    case "counts", "passes" ->
                        List.of(
                                new Fact.Beat(id, at, true, HOUR),
                                new Fact.Reading(id, at, amount, false, false, verb.equals("passes")));
                    case "was-off" -> List.of(new Fact.Mend(id, at, end, Fact.Said.OFF, false));
                    case "ran", "all-ran" -> List.of(new Fact.Mend(id, at, end, Fact.Said.RAN, !verb.equals("ran")));
                    case "untimed" -> List.of(new Fact.Mend(id, at, end, Fact.Said.UNTIMED, false));
                    case "unmetered" -> List.of(new Fact.Mend(id, at, end, Fact.Said.UNMETERED, false));
                    default -> throw new IllegalArgumentException(verb);
                });
    }

    /**
     * All that counts and all that is doubted, such as "timed 0-4; metered 4-10=3". A typed run is named only if it does not
     * count as it was typed. "@" gives operating hours that are not the amount.
     */
    String hours() {
        List<String> parts = new ArrayList<>();
        name(parts, "timed", timeline.timed().list().stream().map(Told::text));
        name(parts, "beaten", timeline.beaten().list().stream().map(Told::text));
        name(parts, "metered", timeline.metered().stream().map(this::text));
        name(parts, "live", timeline.live().list().stream().map(Told::text));
        name(parts, "gap", timeline.gaps().stream().map(Told::text));
        for (long id : facts.stream().map(Fact::id).distinct().toList()) {
            List<Piece> counted = timeline.countedOf(id);
            if (counted != null) {
                name(
                        parts,
                        "run",
                        counted.isEmpty() ? Stream.of("void") : counted.stream().map(this::text));
            }
        }
        for (Doubt doubt : timeline.doubts()) {
            parts.add(doubt.reason() + " " + text(new Interval(doubt.at(), doubt.end()))
                    + (doubt.amount() == 0
                            ? ""
                            : "=" + number(doubt.amount(), doubt.entryIds().isEmpty() ? HOUR : one()))
                    + ids(doubt.entryIds()));
        }
        return parts.isEmpty() ? "nothing" : String.join("; ", parts);
    }

    /** The logged hours, however they were told. */
    double total() {
        long typed = facts.stream()
                .filter(Fact.Typed.class::isInstance)
                .mapToLong(run -> timeline.countedOf(run.id()) == null
                        ? ((Fact.Typed) run).amount()
                        : sum(timeline.countedOf(run.id())))
                .sum();
        return (double) (timeline.timed().length() + timeline.beaten().length() + sum(timeline.metered()) + typed)
                / HOUR;
    }

    static String text(Interval span) {
        return hour(span.start())
                + (span.end() == span.start() ? "" : "-" + (span.end() == Spans.NEVER ? "" : hour(span.end())));
    }

    static String ids(List<Long> ids) {
        return ids.stream().map(id -> " #" + id).collect(joining());
    }

    static String hour(long millis) {
        return number(millis, HOUR);
    }

    private String text(Piece piece) {
        return text(new Interval(piece.start(), piece.end())) + "=" + number(piece.amount(), one())
                + (piece.operating() == (inHours ? piece.amount() : 0) ? "" : "@" + hour(piece.operating()));
    }

    private static long sum(List<Piece> pieces) {
        return pieces.stream().mapToLong(Piece::amount).sum();
    }

    private static void name(List<String> parts, String name, Stream<String> spans) {
        String text = spans.collect(joining(" "));
        if (!text.isEmpty()) {
            parts.add(name + " " + text);
        }
    }

    private long one() {
        return inHours ? HOUR : 1000;
    }

    private static long millis(String number, long one) {
        return Math.round(Double.parseDouble(number) * one);
    }

    private static String number(long millis, long one) {
        return millis % one == 0 ? Long.toString(millis / one) : Double.toString((double) millis / one);
    }
}
