package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.atFactor;
import static org.acceptline.core.logbook.Entries.beats;
import static org.acceptline.core.logbook.Entries.derived;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.inCycles;
import static org.acceptline.core.logbook.Entries.mend;
import static org.acceptline.core.logbook.Entries.millis;
import static org.acceptline.core.logbook.Entries.number;
import static org.acceptline.core.logbook.Entries.outage;
import static org.acceptline.core.logbook.Entries.part;
import static org.acceptline.core.logbook.Entries.partly;
import static org.acceptline.core.logbook.Entries.reading;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.start;
import static org.acceptline.core.logbook.Entries.stop;
import static org.acceptline.core.logbook.Entries.swap;
import static org.acceptline.core.logbook.Entries.unit;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.hours.Fact;
import org.acceptline.core.hours.Heartbeat;
import org.acceptline.core.measure.Measure;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

/** What must change in a log for its derived lines to agree with its facts. Entries have the ids from 4 on. */
class DerivedTest {
    private static final Run.Source TIMER = Run.Source.TIMER;
    private static final Run.Source METER = Run.Source.METER;

    private Measure measure = Measure.HOURS;
    private Interval span = Derived.ALWAYS;

    @Test
    void eachSourceGivesARunThatSaysWhereItIsFrom() {
        assertThat(changes(start(A, 0), stop(A, 4), beats(A, 5, 6, 60), reading(A, 7, 0), reading(A, 9, 2)))
                .containsExactly("add timer 0-4", "add beats 5-6", "add meter 7-9");
    }

    @Test
    void aRunThatIsStillTrueStaysAndMoreHoursAreANewRun() {
        assertThat(changes(start(A, 0), stop(A, 10), derived(A, 4, 6, TIMER), derived(A, 0, 4, TIMER)))
                .containsExactly("add timer 6-10");
    }

    @Test
    void aRunThatIsNoLongerTrueIsCutSplitOrVoided() {
        Entry logged = derived(A, 0, 10, TIMER);
        assertThat(changes(logged, start(A, 0), stop(A, 7))).containsExactly("#4 timer 0-7");
        assertThat(changes(logged, start(A, 0), stop(A, 10), outage(A, 4, 6)))
                .containsExactly("#4 timer 0-4", "add timer 6-10");
        assertThat(changes(logged)).containsExactly("#4 void");
    }

    @Test
    void derivedRunsThatOverlapArePartedAgain() {
        assertThat(changes(derived(A, 0, 6, TIMER), derived(A, 4, 10, TIMER), start(A, 0), stop(A, 10)))
                .containsExactly("#5 timer 6-10");
    }

    @Test
    void aMetersRunIsKeptRevisedOrVoidedByItsStart() {
        Entry first = reading(A, 0, 0);
        assertThat(changes(derived(A, 0, 4, METER), first, reading(A, 4, 4))).isEmpty();
        assertThat(changes(derived(A, 0, 4, METER), first, reading(A, 6, 6))).containsExactly("#4 meter 0-6");
        assertThat(changes(derived(A, 1, 4, METER), first, reading(A, 4, 4)))
                .containsExactly("#4 void", "add meter 0-4");
    }

    @Test
    void gapsAndDisagreementsComeAndGoButAnOlderGapIsLeftAlone() {
        Entry silence = beats(A, 0, 1, 10);
        Entry gap = new Entry.Gap(A, at(0), at(1), true);
        assertThat(changes(silence)).containsExactly("add gap");
        assertThat(changes(gap, silence)).isEmpty();
        assertThat(changes(gap, new Entry.Gap(A, at(2), at(3), null))).containsExactly("#4 void");
        assertThat(changes(reading(A, 0, 5), reading(A, 1, 4))).containsExactly("add disagreement");
    }

    @Test
    void aTypedRunIsToldWhichOfItsPartsCount() {
        Run spread = partly(run(A, 0, 10, 4), part(0, 4, 2), part(6, 10, 2));
        assertThat(follow(run(A, 0, 10, 4), outage(A, 4, 6))).containsExactly(new Change(4, spread));
        assertThat(follow(spread, outage(A, 4, 6))).isEmpty();
        assertThat(follow(spread)).containsExactly(new Change(4, run(A, 0, 10, 4)));
    }

    @Test
    void anOlderSwapAndASwapInAreLeftAlone() {
        assertThat(changes(swap(A, B, 4, true, null), swap(B, A, 5, true, false)))
                .isEmpty();
    }

    @Test
    void nothingChangesOutsideTheSpan() {
        span = new Interval(millis(10), millis(20));
        assertThat(changes(derived(A, 5, 25, TIMER))).containsExactly("#4 timer 5-10", "add timer 20-25");
        assertThat(changes(start(A, 5), stop(A, 25))).containsExactly("add timer 10-20");
        assertThat(changes(reading(A, 9, 0), reading(A, 10, 1), reading(A, 20, 11), reading(A, 21, 12)))
                .containsExactly("add meter 10-20");
        assertThat(changes(derived(A, 20, 21, METER), new Entry.Gap(A, at(8), at(9), true), beats(A, 1, 2, 10)))
                .isEmpty();
        assertThat(changes(partly(run(A, 0, 5)))).isEmpty();
    }

    @Test
    void aSwapBelongsToTheTimeJustBeforeIt() {
        span = new Interval(millis(10), millis(20));
        assertThat(follow(swap(A, B, 10, true, false), swap(A, B, 20, true, false)))
                .containsExactly(new Change(5, swap(A, B, 20, true, true)));
    }

    @Test
    void aDerivedRunIsAtTheTestsOwnFactor() {
        measure = atFactor(4, null).measure();
        Run.Load load = new Run.Load(null, null, null, number(4));
        assertThat(follow(start(A, 0), stop(A, 2)))
                .containsExactly(
                        new Change(0, new Run(A, at(0), at(2), 2 * HOUR, "Timed", null, load, null, TIMER, null)));
    }

    @Test
    void inCyclesARunIsFromBeatsIfTheyGaveItHours() {
        measure = inCycles().measure();
        Entry beaten = Beats.of(
                A,
                List.of(new Heartbeat(millis(0), true, 0L), new Heartbeat(millis(1), false, 7000L)),
                Duration.ofHours(1));
        Entry read = new Entry.MeterReading(A, at(3), 9000, false, null, true, null);
        List<Entry> runs = follow(beaten, read).stream().map(Change::entry).toList();
        assertThat(runs)
                .containsExactly(
                        new Run(
                                A,
                                at(0),
                                at(1),
                                HOUR,
                                "Counted from heartbeats",
                                null,
                                usage(7),
                                null,
                                Run.Source.BEATS,
                                null),
                        new Run(A, at(1), at(3), 0, "Counted from readings", null, usage(2), null, METER, null));
        assertThat(follow(beaten, read, runs.get(0), runs.get(1))).isEmpty();
    }

    @Test
    void whatWasToldInAnEntryLeavesOutAllThatIsDerived() {
        assertThat(Derived.toldIn(derived(A, 0, 1, TIMER))).isNull();
        assertThat(Derived.toldIn(partly(run(A, 0, 1)))).isEqualTo(run(A, 0, 1));
        assertThat(Derived.toldIn(swap(A, B, 1, null, true))).isEqualTo(swap(A, B, 1, null, false));
        assertThat(Derived.toldIn(failure(A, 1))).isEqualTo(failure(A, 1));
    }

    @Test
    void aUnitsRunsAreWorkedOutAfreshFromItsFacts() {
        assertThat(Derived.runsOf(story(partly(run(A, 0, 4)), derived(A, 5, 9, TIMER))))
                .containsExactly(run(A, 0, 4).run());
        assertThat(Derived.runsOf(story(start(A, 0), stop(A, 4))))
                .containsExactly(run(A, 0, 4).run());
        Story left = new Story(A, new TestUnit("A", at(3)), measure);
        left.add(4, run(A, 0, 4));
        assertThat(Derived.runsOf(left)).map(CountedRun::operating).containsExactly(3 * HOUR, 0L);
    }

    @Test
    void aMendAgainstADerivedRunSilencesItsSourceOnItsSpan() {
        assertThat(Mend.against(derived(A, 1, 2, METER), "Seen")).isEqualTo(mend(Fact.Said.UNMETERED, A, 1, 2));
        assertThat(Mend.against(derived(A, 1, 2, TIMER), "Seen")).isEqualTo(mend(Fact.Said.UNTIMED, A, 1, 2));
    }

    /** The id of a new entry is 0. */
    private record Change(long id, Entry entry) {
        String text() {
            return (id == 0 ? "add " : "#" + id + " ")
                    + (entry instanceof Run run
                            ? run.source() + " " + hour(run.start()) + "-" + hour(run.end())
                            : entry == null ? "void" : Kind.of(entry).toString());
        }

        private static long hour(Instant instant) {
            return Duration.between(Rig.START, instant).toHours();
        }
    }

    private static Run.Load usage(int cycles) {
        return new Run.Load(number(cycles), null, null, null);
    }

    private List<String> changes(Entry... entries) {
        return follow(entries).stream().map(Change::text).toList();
    }

    private Story story(Entry... entries) {
        Story story = new Story(A, unit("A"), measure);
        IntStream.range(0, entries.length).forEach(i -> story.add(4L + i, entries[i]));
        return story;
    }

    private List<Change> follow(Entry... entries) {
        Story story = story(entries);
        List<Change> changes = new ArrayList<>();
        new Derived(story, story.timeline(), span, new Derived.Changes() {
                    @Override
                    public void add(Entry entry) {
                        changes.add(new Change(0, entry));
                    }

                    @Override
                    public void replace(long id, Entry entry) {
                        changes.add(new Change(id, entry));
                    }
                })
                .follow(WrittenLog.derivedRunsOf(story));
        return changes;
    }
}
