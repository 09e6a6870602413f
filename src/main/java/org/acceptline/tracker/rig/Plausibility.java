package org.acceptline.tracker.rig;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.acceptline.core.hours.Fact;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Disagreement;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Mend;
import org.acceptline.core.logbook.Press;
import org.acceptline.core.logbook.Request;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.WatchedWrite;
import org.acceptline.tracker.ledger.totals.TotalsUpdater;
import org.jspecify.annotations.Nullable;

/** What is implausible about a write, beside its test's own history. The pages ask about it; the API does not. */
public final class Plausibility {
    /** A typed run is doubted if it is longer than this, and that many times the longest so far. */
    private static final long LONG_RUN = 24 * Hours.MILLIS;

    private static final int RUN_FACTOR = 4;

    /** Usage or trials are doubted only if they are more than this part of what accepts. */
    private static final int NOTABLE_SHARE = 10;

    private static final long LONG_TIMER = 16 * Hours.MILLIS;
    private static final double TIMER_FACTOR = 2.5;
    /** With little or nothing to compare it with, a week and a bit. */
    private static final long LONG_FIRST_RUN = 200 * Hours.MILLIS;

    private static final Duration NEAR = Duration.ofDays(35);
    private static final int UNITS_NAMED = 3;
    private static final int KEY_LENGTH = 16;

    /**
     * A run that ends "now" ends later by the time that the question is answered. Then either its start or its length is
     * what was typed, so a doubt is known by each.
     */
    private record Doubt(Sentence sentence, @Nullable Long unitId, String byStart, String byLength) {}

    /** The words around the units' serials, so that what holds for many is said once. */
    private record Sentence(String before, String after) {}

    private final WatchedWrite write;
    private final UsualRunning habits;
    private final ZoneId zone;
    private final boolean mends;
    private final List<Doubt> found = new ArrayList<>();
    private final Map<LocalDate, Boolean> ranNear = new HashMap<>();

    /** The write must have been stored, though not committed. */
    public Plausibility(Sql sql, WatchedWrite write) {
        this.write = write;
        habits = new UsualRunning(sql, write);
        zone = write.ledger().zone();
        mends = write.changes().stream()
                .anyMatch(change -> change.after() instanceof Mend mend && mend.said() == Fact.Said.RAN);
        // A manager who approves a request has its values before them.
        if (write.changes().stream()
                .noneMatch(change ->
                        change.after() instanceof Request request && request.state() == Request.State.APPROVED)) {
            write.changes().forEach(this::examine);
        }
    }

    public boolean isEmpty() {
        return found.isEmpty();
    }

    /** One sentence, since on a phone the question shares the screen with the units. */
    public String text() {
        Sentence first = found.get(0).sentence();
        List<Doubt> alike =
                found.stream().filter(doubt -> doubt.sentence().equals(first)).toList();
        int others = found.size() - alike.size();
        return first.before()
                + names(alike.stream()
                        .flatMap(doubt -> Stream.ofNullable(doubt.unitId()))
                        .distinct()
                        .toList())
                + first.after()
                + (others == 0 ? "" : " There " + (others == 1 ? "is " : "are ") + others + " more like this.");
    }

    private String names(List<Long> unitIds) {
        return (unitIds.size() > 1 ? "each of " : "")
                + (unitIds.size() > UNITS_NAMED
                        ? Words.count(unitIds.size(), "unit")
                        : Words.list(unitIds.stream().map(this::serial).toList()));
    }

    /** What a form sends back to say that these values are right. It holds for no others. */
    public String answer() {
        return key(Doubt::byStart) + "," + key(Doubt::byLength);
    }

    public boolean areAnsweredBy(String given) {
        return !Collections.disjoint(List.of(given.split(",")), List.of(answer().split(",")));
    }

    private String key(Function<Doubt, String> values) {
        return Sha256.hex(found.stream().map(values).collect(joining(";"))).substring(0, KEY_LENGTH);
    }

    private void examine(TotalsUpdater.Change change) {
        if ((write.isFromAQueue() || mends)
                && (change.after() instanceof Disagreement
                        || (change.after() instanceof Run run && run.source() == Run.Source.TIMER))) {
            // What it says is not in doubt. A mend has shown its effect, and the rest of a queue may well explain it.
            return;
        }
        Instant was = change.before() instanceof Entry.OfUnit old ? old.at() : null;
        if (change.before() == null && change.after() instanceof Failure failure) {
            examineRepeat(failure);
        }
        if (change.after() instanceof Run run) {
            Sentence sentence = about(run, change.before() instanceof Run old ? old : null);
            if (sentence != null) {
                found.add(doubt(sentence, run));
            }
        } else if (change.after() instanceof Entry.OfUnit entry && !isInARunOfTheWrite(entry)) {
            examineDate(
                    "The "
                            + (entry instanceof Failure
                                    ? "failure"
                                    : entry instanceof Entry.Repair ? "repair" : "reading")
                            + " of ",
                    entry.unitId(),
                    entry.at(),
                    was);
        } else if (change.after() instanceof Disagreement disagreement) {
            String values = disagreement.about() + " " + disagreement.unitId();
            Describer describer = new Describer(write.ledger().settings(), this::serial);
            found.add(new Doubt(new Sentence(describer.summary(disagreement), "."), null, values, values));
        } else if (change.after() instanceof Entry.RigEvent event
                && write.ledger().hasTold(change.id())) {
            examineDate(
                    "The " + (event instanceof Press press ? press.action() : Kind.of(event)),
                    null,
                    event.at(),
                    change.before() instanceof Entry.RigEvent old ? old.at() : null);
        }
    }

    /** Two people can each log the one failure, as when one of them was offline. */
    private void examineRepeat(Failure failure) {
        if (!write.ledger().measure().isTrials()) {
            habits.loggedByAnotherNear(failure).ifPresent(other -> {
                Sentence sentence = new Sentence(
                        other.author() + " has already logged failure #" + other.id() + " of ",
                        " at about this time. This would be a second failure.");
                found.add(new Doubt(sentence, failure.unitId(), "#" + other.id(), "#" + other.id()));
            });
        }
    }

    private void examineDate(String what, @Nullable Long unitId, Instant at, @Nullable Instant was) {
        if (isFar(at, was)) {
            String values = what + unitId + " " + at;
            found.add(new Doubt(farText(what, at), unitId, values, values));
        }
    }

    private @Nullable Sentence about(Run run, @Nullable Run old) {
        if (run.source() == Run.Source.BEATS || (old != null && run.source() == Run.Source.TIMER)) {
            return null;
        } else if (run.source() == Run.Source.TIMER) {
            return aboutTimer(run);
        }
        Sentence tooMuch = old == null || run.amount() > old.amount() ? aboutAmount(run) : null;
        if (tooMuch != null) {
            return tooMuch;
        }
        long millis = run.operatingMillis();
        if (millis > LONG_RUN && (old == null || millis > old.operatingMillis())) {
            long longest = habits.longestRun();
            if (millis > RUN_FACTOR * longest && (habits.areSettled() || millis > LONG_FIRST_RUN)) {
                return new Sentence(
                        "This is " + Hours.text(millis) + " on ",
                        " in one run, from " + Words.localTime(run.start(), zone) + ". " + usual(longest));
            }
        }
        String name = " of the run on ";
        if (isFar(run.start(), old == null ? null : old.start())) {
            return farText("The start" + name, run.start());
        }
        boolean mostlyIdle = !isNear(run.start().plusMillis(millis), run.end());
        return mostlyIdle && isFar(run.end(), old == null ? null : old.end())
                ? farText("The end" + name, run.end())
                : null;
    }

    /** One digit too many in a counter's reading or a batch could accept a test. */
    private @Nullable Sentence aboutAmount(Run run) {
        Measure measure = write.ledger().measure();
        if (measure.isTimed()) {
            return null;
        }
        long exposure = run.run().exposure();
        long most = habits.mostExposure();
        TestSettings terms = write.ledger().settings();
        long enough = terms.hasPlan()
                ? write.ledger().test().rules().boundaries().stop(0).millis()
                : requireNonNullElse(terms.criteriaOrNone().exposureAsked(measure), Long.MAX_VALUE);
        if (exposure <= (most == 0 ? enough : enough / NOTABLE_SHARE)) {
            return null;
        }
        String before = "This is " + measure.real().text(run.amount()) + " on ";
        String span = measure.hasRuns()
                ? " in " + Hours.text(Duration.between(run.start(), run.end()).toMillis())
                : " at once";
        if (most == 0) {
            return new Sentence(before, span + ", more than the whole test needs.");
        } else if (measure.hasRuns()) {
            return UsualRunning.speed(run.run()) > RUN_FACTOR * habits.fastest()
                    ? new Sentence(before, span + ", far faster than this test has run.")
                    : null;
        }
        return exposure > RUN_FACTOR * most
                ? new Sentence(before, span + ". The largest recent batch was " + measure.text(most) + ".")
                : null;
    }

    private @Nullable Sentence aboutTimer(Run run) {
        long millis = run.operatingMillis();
        // A run that is judged on its downtime is meant to go on day and night.
        if (millis <= LONG_TIMER
                || write.ledger()
                        .settings()
                        .criteriaOrNone()
                        .countTime(write.ledger().measure())) {
            return null;
        }
        String ran = " has run for " + Hours.text(millis) + ", since " + Words.localTime(run.start(), zone);
        long longest = habits.longestStretch();
        if (!habits.runsAtWeekends() && spansAWeekend(run)) {
            return new Sentence("The timer of ", ran + ", and this test has not run through a weekend before.");
        }
        boolean roundTheClock = habits.runsAtWeekends() && longest >= LONG_RUN;
        return !roundTheClock && millis > (longest == 0 ? LONG_FIRST_RUN : TIMER_FACTOR * longest)
                ? new Sentence("The timer of ", ran + ". " + usual(longest))
                : null;
    }

    private static String usual(long longest) {
        return longest == 0
                ? "The test has no run to compare it with."
                : "The longest recent one was " + Hours.text(longest) + ".";
    }

    /** From a Saturday's start to the Sunday's end. */
    private boolean spansAWeekend(Run run) {
        LocalDate saturday = run.start().atZone(zone).toLocalDate().with(TemporalAdjusters.next(DayOfWeek.SATURDAY));
        return !run.end().isBefore(saturday.plusDays(2).atStartOfDay(zone).toInstant());
    }

    /** A run speaks for the failure or reading that it was logged with. */
    private boolean isInARunOfTheWrite(Entry.OfUnit entry) {
        return !isNear(entry.at(), write.madeAt())
                && write.changes().stream()
                        .anyMatch(change -> change.after() instanceof Run run
                                && run.unitId() == entry.unitId()
                                && run.end().equals(entry.at()));
    }

    /** A test's first entry may have any date: it could be copied from paper. */
    private boolean isFar(Instant at, @Nullable Instant was) {
        Instant last = write.lastActive();
        return last != null
                && !isNear(at, write.madeAt())
                && !isNear(at, last)
                && (was == null || !isNear(at, was))
                && !ranNear.computeIfAbsent(
                        at.atZone(zone).toLocalDate(), day -> habits.ranBetween(at.minus(NEAR), at.plus(NEAR)));
    }

    private static boolean isNear(Instant one, Instant other) {
        return Duration.between(one, other).abs().compareTo(NEAR) <= 0;
    }

    private Sentence farText(String what, Instant at) {
        return new Sentence(
                what,
                " is dated " + Words.date(at, zone)
                        + ", far from the rest of this test. Check the year and the month.");
    }

    /** Trials that are logged "now" can lie a little after it, since each entry takes the next free millisecond. */
    private boolean endsNow(Run run) {
        return run.passed() == null
                ? run.end().equals(write.madeAt())
                : !run.end().isBefore(write.madeAt());
    }

    private Doubt doubt(Sentence sentence, Run run) {
        if (!endsNow(run)) {
            return new Doubt(
                    sentence, run.unitId(), run.run().toString(), run.run().toString());
        }
        long span = Duration.between(run.start(), run.end()).toMillis();
        String rest = " " + run.unitId() + " " + run.load() + " "
                + (run.operatingMillis() == span ? "throughout" : String.valueOf(run.operatingMillis()));
        return new Doubt(sentence, run.unitId(), run.start() + rest, span + rest);
    }

    private String serial(long unitId) {
        return write.ledger().units().serialOf(unitId);
    }
}
