package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.text.Hours;
import org.acceptline.tracker.imports.cells.Moments;
import org.acceptline.tracker.imports.cells.Quantities;
import org.acceptline.tracker.imports.profile.Field;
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
                reading.checking(read.row(), () -> step(before, link, read));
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
                    reading.report().conflict(read.row(), "The log has another reading of this meter for that time.");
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
                link.at = Collections.max(List.of(
                        link.at,
                        Collections.min(List.of(
                                soonest, requireNonNull(link.read).when().endOfDay()))));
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
        Times.past(Field.START.toString(), link.at, reading.now());
        if (link.read != null
                && read.unlessItFalls() != null
                && !link.logged
                && (before == null || link.millis >= before.millis)) {
            read.unlessItFalls().run();
        }
        if (before != null && link.gainSince(before) != 0 && isOwed(before, link, read)) {
            run(before, link, read);
        }
        if (link.read != null && read.findings() != null) {
            Instant at = Collections.max(List.of(link.at, read.when().instant()));
            // A count is of all that failed since the reading before, but an event is when the meter was read.
            Instant earliest = read.counted() && before != null ? before.at : null;
            for (int i = 0; i < read.failures(); i++) {
                reading.failure(read.row(), unit, at, earliest, read.findings(), null);
                if (earliest == null && reading.measure().isUsage()) {
                    reading.placedBy(link.millis);
                }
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
                throw Refusal.invalid(
                        Field.METER.toString(),
                        "This reading falls in run #" + logged.id()
                                + ", which has been corrected or voided since it was imported.");
            }
            reading.replacedRuns().add(logged.id());
            return true;
        }
        boolean continues = link.read != null
                && (before.read != null
                        || !before.at.isBefore(points.get(points.size() - 1).at()));
        if (!continues && (link.gainSince(before) < 0 || logged != null)) {
            reading.report()
                    .doubt("No " + reading.measure().word() + " are counted between "
                            + reading.report().rows().place(read.row()) + " and the logged reading of " + unit.serial()
                            + " beside it, because "
                            + (link.gainSince(before) < 0 ? "the meter falls." : "other runs are logged there."));
            return false;
        }
        return true;
    }

    private void run(Link before, Link link, MeterRows.Read read) {
        long gained = link.gainSince(before);
        long passed = Math.max(0, Duration.between(before.at, link.at).toMillis());
        if (gained < 0) {
            throw Refusal.invalid(
                    Field.METER.toString(),
                    Quantities.backwards(reading.measure(), before.millis, link.millis)
                            + " If it was replaced, give the new meter's first row the event “meter replaced”.");
        }
        boolean usage = reading.measure().isUsage();
        if ((!usage && gained > passed + 2 * read.slackMillis()) || passed == 0) {
            throw Refusal.invalid(
                    Field.METER.toString(),
                    "The " + (usage ? "counter" : "meter") + " gained "
                            + reading.measure().exactText(gained) + " in only " + Hours.text(passed) + ".");
        }
        reading.runOf(
                usage ? gained : Math.min(gained, passed),
                read.row(),
                unit,
                before.at,
                link.at,
                link.read == null ? null : read.note(),
                link.read == null || !reading.cells().columns().hasAny(Field.STRESSES.toArray(Field[]::new))
                        ? stressOfLog(before, link)
                        : read.stress());
    }

    /** A row's stress is that of the run up to it. Where the file gives none, the parts of a divided run keep its own. */
    private Stress stressOfLog(Link before, Link link) {
        return reading.logged()
                .overlapping(unit, before.at, link.at)
                .map(logged -> logged.run().loadOrNone().stress())
                .orElse(Stress.NONE);
    }
}
