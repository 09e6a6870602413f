package org.acceptline.core.input;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.acceptline.core.plans.PlanInput;
import org.acceptline.support.Fuzz;
import org.acceptline.tracker.web.page.terms.PastedTable;
import org.junit.jupiter.api.Test;

class TypedFuzzTest {
    @Test
    void numbersAndHours() {
        Fuzz.texts(
                List.of("7.5", "1,200", "7:30", "1e3", "12"),
                2000,
                text -> Amounts.positiveMillis("", Numbers.hours("", text), Amounts.LONGEST_RUN));
        Fuzz.texts(List.of("7", "1,200"), 1000, text -> Numbers.whole("", text));
    }

    @Test
    void times() {
        Instant now = Instant.parse("2026-12-01T00:00:00Z");
        Fuzz.texts(
                List.of("2026-03-29T02:30", "2026-03-02T08:00:00.5+01:00"),
                2000,
                text -> Times.past("", Times.local("", text, ZoneId.of("Europe/Oslo")), now));
        Fuzz.texts(List.of("2026-03-02T08:00:00Z"), 1000, text -> Times.past("", Times.withOffset("", text), now));
    }

    @Test
    void rangesOfSerials() {
        Fuzz.texts(
                List.of("SN-001..SN-060", "A9..A12x"),
                1000,
                text -> SerialRanges.expand("", List.of(text), 100, "Too many."));
    }

    @Test
    void recipesAndTablesOfPlans() {
        Fuzz.texts(
                List.of("formula:2:0.2:0.2", "fixed-length:0.9:1:2", "success-run:0.9:0.9:1:3", "III-D"),
                600,
                text -> PlanInput.named(text, step -> {}));
        Fuzz.texts(
                List.of("Failures,Accept,Reject\n0,2.8,\n1,4.2,\n2,4.2,0.7\n3,,4.2\n"),
                300,
                text -> PastedTable.read(text, BigDecimal.TEN, null));
    }
}
