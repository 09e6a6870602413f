package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.text.Hours;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.cells.Quantities;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.report.Item;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** One unit's readings from a file, threaded between those that are logged, so that files give the same in any order. */
final class MeterChain {
    private static final Duration A_DAY = Duration.ofDays(1);

    /** A reading of the file, of the log, or of both. */
    private static final class Link {
        final MeterRows.@Nullable Read read;
        final boolean logged;
        final long millis;
        final boolean newMeter;
        Instant at;

        Link(MeterRows.@Nullable Read read, MeterPoints.@Nullable Point point) {
            this.read = read;
            logged = point != null;
            millis = point != null ? point.millis() : requireNonNull(read).millis();
            newMeter = read != null ? read.newMeter() : requireNonNull(point).newMeter();
            at = point != null ? point.at() : requireNonNull(read).when().instant();
        }

        /** Whether only its date is known. */
        boolean floats() {
            return !logged && !requireNonNull(read).when().timed();
        }

        long gainSince(Link before) {
            return newMeter ? 0 : millis - before.millis;
        }
    }

    private final Reading reading;
    private final Unit unit;
    private final List<MeterRows.Read> reads;
    private final List<MeterPoints.Point> points;
    private final List<Link> links = new ArrayList<>();
    /** Whether the file has another figure for a logged reading. Its runs then show as conflicts. */
    private boolean contradicts;

    MeterChain(Reading reading, Unit unit, List<MeterRows.Read> reads) {
        this.reading = reading;
        this.unit = unit;
        this.reads = reads;
        points = MeterPoints.of(unit, reading.logged());
    }

    void follow() {
        thread();
        settleDates();
        for (int i = 0; i < links.size(); i++) {
            Link before = i == 0 ? null : links.get(i - 1);
            Link link = links.get(i);
            MeterRows.Read read = link.read != null || before == null ? link.read : before.read;
            if (read != null) {
                reading.checking(read.said().row(), () -> step(before, link, read));
            }
            boolean edge = i == 0
                    || i == links.size() - 1
                    || link.newMeter
                    || links.get(i + 1).newMeter
                    || links.get(i + 1).logged
                    || requireNonNull(before).logged;
            boolean saysNothing = before != null
                    && i + 1 < links.size()
                    && before.millis == link.millis
                    && links.get(i + 1).millis == link.millis
                    && !link.newMeter;
            if (!link.logged
                    && edge
                    && !saysNothing
                    && (!contradicts
                            || link.at.isAfter(points.get(points.size() - 1).at()))) {
                reading.meterReadings()
                        .add(new Entry.MeterReading(unit.id(), link.at, link.millis, link.newMeter, null));
            }
        }
    }

    private void thread() {
        int next = 0;
        boolean knownSoFar = false;
        for (MeterRows.Read read : reads) {
            int match = matchOf(read, next);
            MeterPoints.Point passed = null;
            for (; next < points.size() && (match >= 0 ? next < match : precedes(points.get(next), read)); next++) {
                // Before the file's first row, only the nearest counts.
                if (passed != null && !links.isEmpty()) {
                    links.add(new Link(null, passed));
                }
                passed = points.get(next);
            }
            if (match < 0 && !read.newMeter() && (read.when().timed() || knownSoFar)) {
                boolean behind = passed != null && isWhen(read, passed);
                boolean ahead = next < points.size() && isWhen(read, points.get(next)) && !isInFile(points.get(next));
                if ((behind || ahead) && links.isEmpty()) {
                    reading.report()
                            .conflict(read.said().row(), "The log has another reading of this meter for that time.");
                }
                contradicts |= behind || ahead;
                passed = behind ? null : passed;
                next += ahead ? 1 : 0;
            }
            if (passed != null && (match < 0 || !links.isEmpty())) {
                links.add(new Link(null, passed));
            }
            links.add(new Link(read, match < 0 ? null : points.get(match)));
            next = Math.max(next, match + 1);
            knownSoFar = match >= 0;
        }
        if (next < points.size() && !knownSoFar) {
            links.add(new Link(null, points.get(next)));
        }
    }

    private boolean isInFile(MeterPoints.Point point) {
        return reads.stream().anyMatch(read -> read.millis() == point.millis() && isWhen(read, point));
    }

    /** The index of the logged reading that this one repeats; −1 if none. */
    private int matchOf(MeterRows.Read read, int from) {
        int pulledBack = -1;
        for (int i = from;
                i < points.size() && points.get(i).at().isBefore(read.when().endOfDay());
                i++) {
            MeterPoints.Point point = points.get(i);
            if (point.millis() == read.millis() && isWhen(read, point)) {
                return i;
            }
            if (read.when().timed() && point.at().isAfter(read.when().instant())) {
                break;
            }
            if (point.millis() == read.millis()
                    && !read.when().timed()
                    && point.at().isAfter(read.when().instant().minus(A_DAY))) {
                pulledBack = i;
            }
        }
        return pulledBack;
    }

    private static boolean isWhen(MeterRows.Read read, MeterPoints.Point point) {
        Moments.When when = read.when();
        return when.timed()
                ? point.at().equals(when.instant())
                : !point.at().isBefore(when.instant()) && point.at().isBefore(when.endOfDay());
    }

    private static boolean precedes(MeterPoints.Point point, MeterRows.Read read) {
        return isWhen(read, point)
                ? point.millis() <= read.millis() || read.newMeter()
                : point.at().isBefore(read.when().instant());
    }

    /** A reading with only a date was taken as early on it as its hours allow. A later one that is logged can pull it earlier still. */
    private void settleDates() {
        for (int i = 1; i < links.size(); i++) {
            Link link = links.get(i);
            if (link.floats()) {
                Instant soonest = links.get(i - 1).at.plusMillis(leastTime(link.gainSince(links.get(i - 1))));
                Instant last = requireNonNull(link.read).when().endOfDay();
                link.at = Collections.max(List.of(link.at, Collections.min(List.of(soonest, last))));
            }
        }
        boolean pulled = false;
        for (int i = links.size() - 2; i >= 0; i--) {
            Link link = links.get(i);
            Link after = links.get(i + 1);
            Instant latest = after.at.minusMillis(leastTime(after.gainSince(link)));
            pulled = (pulled || after.logged)
                    && link.floats()
                    && latest.isBefore(link.at)
                    && latest.isAfter(requireNonNull(link.read).when().instant().minus(A_DAY));
            link.at = pulled ? latest : link.at;
        }
    }

    /** The least time that a gain can have taken. A counter's is nominal, and only parts the readings of one date. */
    private long leastTime(long gain) {
        return gain <= 0
                ? 0
                : reading.measure().isUsage() ? Duration.ofMinutes(1).toMillis() : gain;
    }

    private void step(@Nullable Link before, Link link, MeterRows.Read read) {
        reading.requirePast(link.at);
        if (link.read != null
                && read.unlessItFalls() != null
                && !link.logged
                && (before == null || link.millis >= before.millis)) {
            read.unlessItFalls().run();
        }
        if (before != null && link.gainSince(before) != 0 && isOwed(before, link, read)) {
            run(before, link, read);
        }
        if (link.read != null) {
            Instant at = Collections.max(List.of(link.at, read.when().instant()));
            Instant earliest = read.counted() && before != null ? before.at : null;
            List<Item> failures = reading.failures(read.said(), at, earliest);
            if (earliest == null && reading.measure().isUsage()) {
                failures.forEach(failure -> reading.placedBy(link.millis, failure));
            }
        }
    }

    /** Whether the file has to give a run between these two, in place of any coarser one. */
    private boolean isOwed(Link before, Link link, MeterRows.Read read) {
        Logged.Held logged =
                reading.logged().overlapping(unit, before.at, link.at).orElse(null);
        boolean within = before.read != null && link.read != null;
        if (before.logged && link.logged) {
            return within || logged == null;
        }
        if (logged != null
                && logged.isFromMeter()
                && !contradicts
                && !logged.run().start().isAfter(before.at)
                && !logged.run().end().isBefore(link.at)) {
            if (logged.run().start().equals(before.at) && logged.run().end().equals(link.at)) {
                return true;
            }
            if (!logged.asItWas()) {
                throw Field.METER.refusal("This reading falls in run #" + logged.id()
                        + ", which has been corrected or voided since it was imported.");
            }
            reading.replacedRuns().add(logged.id());
            return true;
        }
        boolean continues = link.read != null
                && (before.read != null
                        || !before.at.isBefore(points.get(points.size() - 1).at()));
        if (!continues && (link.gainSince(before) < 0 || logged != null)) {
            String why = link.gainSince(before) < 0 ? "the meter falls." : "other runs are logged there.";
            reading.report()
                    .doubt(
                            read.said().row(),
                            "No " + reading.measure().word() + " are counted between %s and the logged reading of "
                                    + unit.serial() + " beside it, because " + why);
            return false;
        }
        return true;
    }

    private void run(Link before, Link link, MeterRows.Read read) {
        long gained = link.gainSince(before);
        long passed = Math.max(0, Duration.between(before.at, link.at).toMillis());
        if (gained < 0) {
            throw Field.METER.refusal(Quantities.backwards(reading.measure(), before.millis, link.millis)
                    + " If it was replaced, give the new meter's first row the event “meter replaced”.");
        }
        boolean usage = reading.measure().isUsage();
        if ((!usage && gained > passed + 2 * read.slackMillis()) || passed == 0) {
            throw Field.METER.refusal("The " + (usage ? "counter" : "meter") + " gained "
                    + reading.measure().exactText(gained) + " in only " + Hours.text(passed) + ".");
        }
        // A row's stress is that of the run up to it. Where the file gives none, the parts of a divided run keep its
        // own.
        Stress stress = link.read != null && read.stressed()
                ? read.said().stress()
                : reading.logged()
                        .overlapping(unit, before.at, link.at)
                        .map(logged -> logged.run().loadOrNone().stress())
                        .orElse(Stress.NONE);
        Said said = read.said().ranWith(link.read == null ? null : read.said().note(), stress);
        reading.runOf(usage ? gained : Math.min(gained, passed), said, before.at, link.at);
    }
}
