package org.acceptline.tracker.progress;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.Prospect;
import org.acceptline.tracker.ledger.Demonstration;
import org.jspecify.annotations.Nullable;

/** Whether an undecided test will pass, when it will end, and whether that is in time. {@link OutlookWords} says it. */
public final class TestOutlook {
    private static final double YEAR = (double) Duration.ofDays(365).toMillis();

    /** No date is given past this. */
    private static final double FURTHEST = 100 * YEAR;

    private static final double FAR_OFF = 2 * YEAR;

    public enum Standing {
        ON_TRACK,
        LATE,
        LIKELY_TO_FAIL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** All that does not depend on how fast it goes. */
    private record Given(
            @Nullable Prospect prospect,
            @Nullable Remaining remaining,
            @Nullable Instant deadline,
            Measure measure,
            ZoneId zone,
            Instant now) {}

    private final Given given;
    private final Tempo tempo;

    private TestOutlook(Given given, Tempo tempo) {
        this.given = given;
        this.tempo = tempo;
    }

    static TestOutlook of(Demonstration test, Verdict logged, Tempo tempo, Instant now) {
        Verdict verdict = logged.leading();
        Prospect prospect = Prospect.of(verdict);
        Remaining remaining = prospect != null
                ? Remaining.of(prospect, verdict, now)
                : Remaining.underCriteria(
                        verdict, test.settings().criteriaOrNone().period(), now);
        return new TestOutlook(
                new Given(
                        prospect,
                        remaining,
                        test.schedule().deadline(),
                        verdict.measure(),
                        test.settings().zone(),
                        now),
                tempo);
    }

    /** The same test at another pace, which leaves its chance as it is. */
    TestOutlook at(Tempo other) {
        return new TestOutlook(given, other);
    }

    public Tempo tempo() {
        return tempo;
    }

    public OutlookWords words() {
        return new OutlookWords(this, given.measure(), given.zone());
    }

    public @Nullable Instant deadline() {
        return given.deadline();
    }

    /** Null under criteria. */
    public @Nullable Prospect prospect() {
        return given.prospect();
    }

    /** Null under criteria. */
    public @Nullable Double chance() {
        Prospect prospect = given.prospect();
        return prospect == null ? null : Double.valueOf(prospect.accept());
    }

    /** By acceptance or rejection. Like the other dates, it is null while the test gains nothing. */
    public @Nullable Instant expectedEnd() {
        return after(Remaining::expected);
    }

    public @Nullable Instant soonestEnd() {
        return after(Remaining::soonest);
    }

    public @Nullable Instant latestEnd() {
        return after(Remaining::latest);
    }

    /** When it reaches its next accept point, if nothing else fails. */
    public @Nullable Instant cleanEnd() {
        return after(Remaining::toAccept);
    }

    /** The later of that and the expected end. */
    @Nullable
    Instant endBy() {
        return after(Remaining::toBeOnTime);
    }

    public Standing standing() {
        Double chance = chance();
        if (chance != null && chance < Prospect.LIKELY_TO_FAIL) {
            return Standing.LIKELY_TO_FAIL;
        }
        return isLate() ? Standing.LATE : Standing.ON_TRACK;
    }

    /** A test that has not begun is judged by what is planned for it, if anything is. */
    public boolean isLate() {
        if (given.deadline() == null) {
            return false;
        }
        boolean canTell = given.remaining() != null && (isMoving() || tempo.basis() != Tempo.Basis.PLANNED);
        return hasPassedItsDeadline() || (canTell && waitFor(Remaining::toBeOnTime) > timeLeft());
    }

    public boolean hasPassedItsDeadline() {
        return given.deadline() != null && timeLeft() <= 0;
    }

    /** Whether it crawls towards an end that no deadline says was meant. */
    public boolean isFarOff() {
        return given.deadline() == null
                && given.remaining() != null
                && isMoving()
                && waitFor(Remaining::expected) > FAR_OFF;
    }

    boolean isMoving() {
        return tempo.ratio(given.measure()) > 0;
    }

    /** Whether a pace would give it a date. */
    boolean hasAnEnd() {
        return given.remaining() != null;
    }

    /** The milliseconds until the deadline; negative once it has passed, and zero if there is none. */
    private double timeLeft() {
        Instant deadline = given.deadline();
        return deadline == null
                ? 0
                : (double) (deadline.toEpochMilli() - given.now().toEpochMilli());
    }

    /** The fewest with which it would not be late; null if it has no deadline, or no number of them would do. */
    public @Nullable Long unitsNeeded() {
        double units = unitsExactly();
        return Double.isFinite(units) ? Long.valueOf((long) Math.max(1, Math.ceil(units))) : null;
    }

    /** The same with fractions, or infinite. */
    double unitsExactly() {
        Remaining remaining = given.remaining();
        if (remaining == null || timeLeft() <= 0 || onTheClock(remaining) > timeLeft()) {
            return Double.POSITIVE_INFINITY;
        }
        return remaining.toBeOnTime() == 0
                ? 0
                : remaining.toBeOnTime() / (tempo.ratioEach(given.measure()) * timeLeft());
    }

    private @Nullable Instant after(ToLongFunction<Remaining> part) {
        double wait = waitFor(part);
        return wait < FURTHEST ? given.now().plusMillis(Math.round(wait)) : null;
    }

    /** In milliseconds, or infinite. */
    private double waitFor(ToLongFunction<Remaining> part) {
        Remaining remaining = given.remaining();
        if (remaining == null) {
            return Double.POSITIVE_INFINITY;
        }
        long exposure = part.applyAsLong(remaining);
        boolean waitsForTheClockAlone = remaining.toAccept() == 0;
        double running = waitsForTheClockAlone
                ? 0
                : isMoving() ? exposure / tempo.ratio(given.measure()) : Double.POSITIVE_INFINITY;
        return Math.max(onTheClock(remaining), running);
    }

    private double onTheClock(Remaining remaining) {
        return (double) (remaining.notBefore().toEpochMilli() - given.now().toEpochMilli());
    }
}
