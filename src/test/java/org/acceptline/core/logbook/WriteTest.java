package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.HOT;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.beats;
import static org.acceptline.core.logbook.Entries.critical;
import static org.acceptline.core.logbook.Entries.derived;
import static org.acceptline.core.logbook.Entries.dies;
import static org.acceptline.core.logbook.Entries.estimate;
import static org.acceptline.core.logbook.Entries.excused;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.file;
import static org.acceptline.core.logbook.Entries.line;
import static org.acceptline.core.logbook.Entries.mend;
import static org.acceptline.core.logbook.Entries.outage;
import static org.acceptline.core.logbook.Entries.partly;
import static org.acceptline.core.logbook.Entries.reading;
import static org.acceptline.core.logbook.Entries.returns;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.start;
import static org.acceptline.core.logbook.Entries.stressed;
import static org.acceptline.core.logbook.Entries.voiding;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.acceptline.core.decision.Reversal;
import org.acceptline.core.hours.Fact;
import org.junit.jupiter.api.Test;

/** By what means a write changed the verdict, and which of its lines did. The table of reversals is in docs/reference/rules.md. */
class WriteTest {
    private static final Entry TIMED = derived(A, 0, 4, Run.Source.TIMER);

    private Write write = new Write();
    private int lines;

    @Test
    void runsThatAreNewOrFollowFromNewFactsAreNewHours() {
        assertMeans(Reversal.Means.NEW_HOURS, null, run(A, 0, 4));
        assertMeans(Reversal.Means.NEW_HOURS, null, stressed(A, 0, 4, HOT, 9));
        assertMeans(Reversal.Means.NEW_HOURS, null, start(A, 0), TIMED, TIMED);
        assertMeans(Reversal.Means.NEW_HOURS, null, outage(A, 1, 2), run(A, 0, 4), partly(run(A, 0, 4)));
        assertMeans(Reversal.Means.NEW_HOURS, null, returns(A, 1), partly(run(A, 0, 4)), run(A, 0, 4));
        assertMeans(Reversal.Means.NEW_HOURS, null, run(A, 0, 4), TIMED, null);
    }

    @Test
    void aDeclarationMadeAgainAndAnEndThatIsFilledInAreNewEntries() {
        assertMeans(Reversal.Means.OTHER_NEW_ENTRY, null, failure(A, 0));
        assertMeans(Reversal.Means.OTHER_NEW_ENTRY, critical(50), critical(60));
        assertMeans(Reversal.Means.OTHER_NEW_ENTRY, dies(A, 1), dies(A, 1, 2));
        assertMeans(Reversal.Means.OTHER_NEW_ENTRY, outage(A, 1), outage(A, 1, 2));
    }

    @Test
    void correctionsVoidsMendsAndAStressOverTimedHoursAreAmendments() {
        assertMeans(Reversal.Means.AMENDMENT, run(A, 0, 4), run(A, 0, 5));
        assertMeans(Reversal.Means.AMENDMENT, critical(50), null);
        assertMeans(Reversal.Means.AMENDMENT, null, mend(Fact.Said.RAN, A, 0, 4), null, TIMED);
        assertMeans(Reversal.Means.AMENDMENT, null, stressed(A, 0, 4, HOT, 9), TIMED, null);
    }

    @Test
    void aRunThatIsRestatedAfterANewFactIsNewHoursOnlyIfItFollowsFromFacts() {
        assertMeans(Reversal.Means.NEW_HOURS, null, failure(A, 0), TIMED, TIMED);
        assertMeans(Reversal.Means.OTHER_NEW_ENTRY, null, failure(A, 0), run(A, 0, 4), run(A, 0, 4));
    }

    @Test
    void aSheetsNewVersionAmendsUnlessItOnlyAsksOrFillsInAnEnd() {
        assertThat(byANewVersion(run(A, 0, 4), run(A, 0, 5))).isEqualTo(Reversal.Means.AMENDMENT);
        assertThat(byANewVersion(dies(A, 1), dies(A, 1, 2))).isEqualTo(Reversal.Means.NEW_HOURS);
        assertThat(byANewVersion(null, Request.toClassify(4, excused(A, 0), "Dropped")))
                .isEqualTo(Reversal.Means.NEW_HOURS);
    }

    private Reversal.Means byANewVersion(Entry before, Entry after) {
        write = new Write();
        add(null, run(A, 10, 14));
        write.add(
                new Line(9, 4, 2, Kind.of(after), CanonicalJson.of(after), "ann", at(0), Entry.Import.NEW_VERSION, ""),
                before,
                after);
        return write.means();
    }

    @Test
    void aChangeToAnythingButAnEmptyEndIsMoreThanAnEnd() {
        assertThat(Entry.onlyEnds(failure(A, 1), dies(A, 1, 2))).isFalse();
        assertThat(Entry.onlyEnds(dies(A, 1, 3), dies(A, 1, 2))).isFalse();
        assertThat(Entry.onlyEnds(dies(A, 1), dies(A, 1))).isFalse();
        assertThat(Entry.onlyEnds(dies(A, 1), dies(A, 0, 2))).isFalse();
        assertThat(Entry.onlyEnds(outage(A, 1), outage(A, 1))).isFalse();
        assertThat(Entry.onlyEnds(outage(A, 1, 3), outage(A, 1, 2))).isFalse();
    }

    @Test
    void ofABatchTheLastNewRunBettersTheVerdictAndTheLastNewFailureWorsensIt() {
        add(null, failure(A, 1), null, run(A, 0, 1), null, run(A, 1, 2), null, failure(A, 2), TIMED, TIMED);
        add(dies(A, 1), dies(A, 1, 2), null, estimate(1));
        assertCauses(3, 4);
    }

    @Test
    void otherwiseTheCauseIsTheFirstLineThatIsNoRequest() {
        add(null, Request.toClassify(4, excused(A, 0), "Dropped"));
        assertThat(write.cause(true)).isNull();
        add(failure(A, 1), failure(A, 2), null, TIMED);
        assertCauses(2, 2);
    }

    @Test
    void anImportsOwnLineStandsForAllThatItMakesOrVoids() {
        add(run(A, 0, 9), null, null, run(A, 0, 1), null, file(1, null), file(1, null), file(1, at(0)));
        assertThat(write.means()).isEqualTo(Reversal.Means.NEW_HOURS);
        assertCauses(3, 3);
        add(file(1, null), null);
        assertThat(write.means()).isEqualTo(Reversal.Means.AMENDMENT);
        assertCauses(5, 5);
    }

    @Test
    void onlyNewRunsPressesBeatsAndReadingsCanDoNothingButAddHours() {
        add(null, run(A, 0, 1), null, start(A, 0), null, beats(A, 0, 1, 10), null, reading(A, 0, 0));
        assertThat(write.onlyAddsHours()).isTrue();
        add(TIMED, TIMED);
        assertThat(write.onlyAddsHours()).isFalse();
        write = new Write();
        add(null, failure(A, 0));
        assertThat(write.onlyAddsHours()).isFalse();
    }

    /** In pairs: what an entry said before, and what it says now. The lines have the ids from 1 on. */
    private void add(Entry... pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            Entry before = pairs[i];
            Entry after = pairs[i + 1];
            lines++;
            write.add(
                    after == null ? voiding(lines, Kind.of(before)) : line(lines, before == null ? 1 : 2, after),
                    before,
                    after);
        }
    }

    private void assertMeans(Reversal.Means means, Entry... pairs) {
        write = new Write();
        add(pairs);
        assertThat(write.means()).as(() -> Arrays.toString(pairs)).isEqualTo(means);
    }

    private void assertCauses(long ofBetter, long ofWorse) {
        assertThat(List.of(write.cause(true).id(), write.cause(false).id())).containsExactly(ofBetter, ofWorse);
    }
}
