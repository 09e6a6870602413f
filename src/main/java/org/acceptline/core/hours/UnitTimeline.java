package org.acceptline.core.hours;

import static java.util.Comparator.comparingLong;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.acceptline.core.decision.Interval;
import org.jspecify.annotations.Nullable;

/**
 * What a unit was doing at each instant, from the facts about it. The order in which they were told does not matter.
 * docs/reference/hours.md has the rules, which are ours. {@link Course} follows those that go instant by instant, and this weighs
 * what they give against each other.
 */
public final class UnitTimeline {
    /** Times are typed to the minute, so beats may reach a little way into a pause with nobody being wrong. */
    private static final long UNREMARKED = Duration.ofMinutes(2).toMillis();

    private final List<Fact> facts;
    private final Spans offTest;
    private final Course course;
    private final Mends mends;
    private final Spans paused;
    private final Spans timed;
    private final Spans beaten;
    private final List<Piece> typed = new ArrayList<>();
    private final Map<Long, List<Piece>> respread = new HashMap<>();
    private final List<Piece> metered;
    private final List<Doubt> doubts = new ArrayList<>();

    /** With {@code inHours} false, the test counts usage or trials. */
    public UnitTimeline(List<Fact> told, Spans offTest, boolean inHours) {
        facts = told.stream()
                .sorted(comparingLong(Fact::at).thenComparingLong(Fact::id))
                .toList();
        this.offTest = offTest;
        course = new Course(facts, offTest);
        mends = Mends.of(facts, course.repairs.all(), inHours);
        paused = course.repairs.paused().plus(course.outages.paused()).minus(mends.ran());
        Spans down = paused.plus(offTest);
        Stream.concat(course.doubts.stream(), course.readings.doubts().stream())
                .filter(doubt -> !mends.speakOf(doubt.at(), doubt.end()))
                .forEach(doubts::add);

        // A typed run outranks timers and beats on its own span, and time that both of those cover counts once.
        all(Fact.Typed.class).forEach(run -> count(run, down, inHours));
        Spans typedSpans = spansOf(Fact.Typed.class);
        Spans unavailable = mends.off().plus(mends.untimed()).plus(live());
        Spans outranked = unavailable.plus(inHours ? typedSpans : typedSpans.minus(mends.unmetered()));
        Spans byTimer = course.timer
                .logged()
                .plus(inHours ? mends.ran() : Spans.NONE)
                .minus(down)
                .minus(outranked);
        Spans byRig = course.beats.counted().minus(outranked).minus(byTimer);

        // Hours that other facts deny do not count.
        Spans burnIn = spansOf(Fact.BurnIn.class);
        doubt(Doubt.Reason.RAN_WHILE_DOWN, byRig.within(down));
        byRig = byRig.minus(down);
        doubt(Doubt.Reason.RAN_IN_BURN_IN, inHours ? byTimer.plus(byRig).within(burnIn) : Spans.NONE);
        timed = byTimer.minus(burnIn);
        beaten = inHours ? byRig.minus(burnIn) : Spans.NONE;

        Spans clocked = inHours ? byTimer.plus(byRig) : Spans.NONE;
        metered = course.readings.last() == null && inHours
                ? List.of()
                : new MeterGains(
                                inHours,
                                mends,
                                Stream.concat(
                                                typed.stream(),
                                                clocked.list().stream().map(UnitTimeline::throughout))
                                        .toList(),
                                typedSpans
                                        .plus(clocked)
                                        .minus(mends.unmetered())
                                        .plus(down)
                                        .plus(unavailable),
                                inHours ? Spans.NONE : byRig,
                                burnIn,
                                doubts)
                        .of(course.readings.gains(), live());
    }

    /** Rule 4. A typed run never covers time off test or a pause: its hours are spread over the rest, as far as they fit. */
    private void count(Fact.Typed run, Spans down, boolean inHours) {
        Spans whole = Spans.of(run.at(), run.end());
        Spans allowed = whole.minus(mends.off());
        Spans room = allowed.minus(down);
        if (run.inBurnIn() || room.equals(whole)) {
            typed.add(new Piece(run.at(), run.end(), run.operating(), run.amount()));
            return;
        }
        long said = inHours || allowed.isEmpty() ? Math.min(run.amount(), allowed.length()) : run.amount();
        long counted = inHours || room.isEmpty() ? Math.min(said, room.length()) : said;
        List<Piece> pieces = Piece.spread(Math.min(run.operating(), room.length()), counted, room);
        pieces.removeIf(Piece::isEmpty);
        typed.addAll(pieces);
        respread.put(run.id(), pieces);
        if (counted < said) {
            doubts.add(new Doubt(Doubt.Reason.RAN_WHILE_DOWN, run.at(), run.end(), said - counted, List.of(run.id())));
        }
    }

    private void doubt(Doubt.Reason reason, Spans hours) {
        hours.list()
                .forEach(span ->
                        doubts.add(new Doubt(reason, span.start(), span.end(), span.end() - span.start(), List.of())));
    }

    private static Piece throughout(Interval span) {
        long length = span.end() - span.start();
        return new Piece(span.start(), span.end(), length, length);
    }

    private <F extends Fact> Stream<F> all(Class<F> type) {
        return facts.stream().filter(type::isInstance).map(type::cast);
    }

    private Spans spansOf(Class<? extends Fact> type) {
        return Spans.of(all(type).map(fact -> new Interval(fact.at(), fact.end())));
    }

    /** The hours that its timer counts. */
    public Spans timed() {
        return timed;
    }

    /** The further hours that its beats count. In a test of usage, they are among the {@linkplain #metered metered} runs. */
    public Spans beaten() {
        return beaten;
    }

    /** What its meter or counter adds, oldest first. */
    public List<Piece> metered() {
        return metered;
    }

    /** What counts of a typed run; null if all of it does, as it was typed. */
    public @Nullable List<Piece> countedOf(long runId) {
        return respread.get(runId);
    }

    /** The gaps between beats that were too long to count. */
    public List<Interval> gaps() {
        return course.beats.gaps();
    }

    public List<Doubt> doubts() {
        return doubts.stream()
                .filter(doubt -> !doubt.entryIds().isEmpty() || doubt.amount() > UNREMARKED)
                .toList();
    }

    /** The part of a stretch with no end that is not logged yet. */
    public Spans live() {
        return course.timer.live();
    }

    /** Whether its timer was counting until this instant. */
    public boolean wasTimedUntil(long instant) {
        return (course.timer.logged().holds(instant - 1) || live().holds(instant - 1)) && !paused.holds(instant - 1);
    }

    /** How it stands after its last fact. */
    public record Ending(
            Fact.@Nullable Start start,
            Fact.@Nullable Beat waitingBeat,
            Fact.@Nullable Halt repair,
            Fact.@Nullable Halt outage,
            Fact.@Nullable Reading reading) {
        /** Whether a run that is typed later can change nothing else. */
        public boolean isAtRest() {
            return start == null && waitingBeat == null && repair == null && outage == null;
        }
    }

    public Ending ending() {
        return new Ending(
                course.timer.inForce(),
                course.beats.waiting(),
                course.repairs.open(),
                course.outages.open(),
                course.readings.last());
    }

    /** The last instant in a span at which anything but a typed run or a failure's place was told, or the facts in force changed. */
    public OptionalLong lastChange(Interval span) {
        return Stream.of(
                        facts.stream()
                                .filter(fact -> !(fact instanceof Fact.Typed
                                        || fact instanceof Fact.Witness
                                        || fact instanceof Fact.Failed))
                                .filter(fact -> fact.id() > 0)
                                .map(Fact::end),
                        offTest.list().stream().flatMap(period -> Stream.of(period.start(), period.end())),
                        course.inForce.subMap(span.start(), false, span.end(), true).keySet().stream())
                .flatMap(instants -> instants)
                .mapToLong(Long::longValue)
                .filter(instant -> instant != Spans.NEVER)
                .max();
    }

    /** From each instant on, the ids of the earlier facts that still matter, whatever their signs. The rest can be left out. */
    public NavigableMap<Long, List<Long>> inForce() {
        return course.inForce;
    }

    /**
     * The instants at which the timeline can be cut: what comes before one does not depend on later facts, and what
     * comes after depends on earlier ones only through those {@linkplain #inForce in force}.
     *
     * @param lastReading the unit has no reading later than this
     */
    public List<Long> seams(long lastReading) {
        Spans inDoubt = Spans.of(doubts.stream().map(doubt -> new Interval(doubt.at(), doubt.end() + 1)));

        return course.rests.stream()
                .filter(at -> at < course.firstReading || at >= lastReading || course.readAt.contains(at))
                .filter(at -> !inDoubt.holds(at))
                .toList();
    }

    /** Oldest first, from its first fact on. */
    public List<Stretch> stretches() {
        Spans ran = Spans.of(Stream.concat(typed.stream(), metered.stream()).map(Piece::span))
                .plus(timed)
                .plus(beaten)
                .plus(live());
        Fact.Beat beat = course.beats.waiting();
        Map<Stretch.State, Spans> states = new EnumMap<>(Stretch.State.class);
        states.put(Stretch.State.OFF_TEST, offTest);
        states.put(Stretch.State.RUNNING, beat == null ? ran : ran.plus(Spans.of(beat.at(), Spans.NEVER)));
        states.put(Stretch.State.UNDER_REPAIR, course.repairs.all());
        states.put(Stretch.State.OUTAGE, course.outages.all());
        return Stretch.of(states, facts, course::inForceAt);
    }
}
