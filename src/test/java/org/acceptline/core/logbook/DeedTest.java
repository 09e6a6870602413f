package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.B;
import static org.acceptline.core.logbook.Entries.capped;
import static org.acceptline.core.logbook.Entries.critical;
import static org.acceptline.core.logbook.Entries.estimate;
import static org.acceptline.core.logbook.Entries.excused;
import static org.acceptline.core.logbook.Entries.failsInBurnIn;
import static org.acceptline.core.logbook.Entries.failure;
import static org.acceptline.core.logbook.Entries.file;
import static org.acceptline.core.logbook.Entries.inHours;
import static org.acceptline.core.logbook.Entries.line;
import static org.acceptline.core.logbook.Entries.mend;
import static org.acceptline.core.logbook.Entries.outage;
import static org.acceptline.core.logbook.Entries.reading;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.start;
import static org.acceptline.core.logbook.Entries.voiding;
import static org.assertj.core.api.Assertions.assertThat;

import org.acceptline.core.decision.AtCap;
import org.acceptline.core.hours.Fact;
import org.junit.jupiter.api.Test;

/** What the verdict's history says that the author of a line did. */
class DeedTest {
    private static final Describer DESCRIBER = DescriberTest.of(inHours());

    @Test
    void aNewEntryIsNamedWithItsOwnGrounds() {
        assertDid(null, critical(50), "declared critical time of 50 h", "Late");
        assertDid(null, estimate(150), "entered a final estimate of 150 h", "Parts count");
        assertDid(null, file(4, null), "made import #7, of a.csv", null);
        assertDid(
                null,
                mend(Fact.Said.RAN, A, 1, 2),
                "made mend #7, \"A ran from 1 Jan 2024, 01:00 to 1 Jan 2024, 02:00 UTC\"",
                "Seen");
        assertDid(null, run(A, 0, 4), "logged run #7, 4 h on A", null);
        assertDid(null, failure(B, 1), "logged failure #7 of B", null);
        assertDid(null, start(A, 1), "logged timer press #7", null);
    }

    @Test
    void aRevisionIsNamedByWhatItChanged() {
        assertDid(run(A, 0, 4), null, "voided run #7", "Slip");
        assertDid(file(4, null), null, "undid import #7", "Slip");
        assertDid(failure(A, 1), failure(A, 2), "corrected failure #7", "Slip");
        assertDid(failure(A, 1), excused(A, 1), "classified failure #7 as non-relevant", "Slip");
        assertDid(failure(A, 1), failsInBurnIn(A, 1, null), "moved failure #7 into burn-in", "Slip");
        assertDid(failsInBurnIn(A, 1, null), failure(A, 1), "moved failure #7 out of burn-in", "Slip");
        assertDid(reading(A, 1, 1), reading(A, 1, 2), "corrected meter reading #7", "Slip");
        assertThat(Deed.of(line(7, 3, run(A, 0, 4)), null, DESCRIBER).words()).isEqualTo("brought back run #7");
    }

    @Test
    void aChangeOfClassOrOfAnExcuseIsNamed() {
        assertDid(failure(A, 1), failure(A, 1).inClass("major"), "put failure #7 in the class major", "Slip");
        assertDid(failure(A, 1).inClass("major"), failure(A, 1), "took away the class of failure #7", "Slip");
        assertDid(outage(A, 1), outage(A, 1).charged(true), "made outage #7 chargeable", "Slip");
        assertDid(outage(A, 1).charged(true), outage(A, 1), "excused outage #7", "Slip");
        assertDid(outage(A, 1), outage(A, 2), "corrected outage #7", "Slip");
    }

    @Test
    void aChangeOfSettingsIsOneOfTheCap() {
        assertDid(capped(400, AtCap.ACCEPT), inHours(), "removed the cap", "Slip");
        assertDid(inHours(), capped(301, AtCap.ACCEPT), "set the cap to 301 h", "Slip");
        assertDid(inHours(), capped(301, AtCap.REFER), "set the cap to 301 h, then refer", "Slip");
    }

    private static void assertDid(Entry before, Entry after, String words, String reason) {
        Line line = after == null ? voiding(7, Kind.of(before)) : line(7, before == null ? 1 : 2, after);
        assertThat(Deed.of(line, before, DESCRIBER)).isEqualTo(new Deed(words, reason));
    }
}
