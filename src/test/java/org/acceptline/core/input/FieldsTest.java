package org.acceptline.core.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class FieldsTest {
    record Inner(@Nullable Double noise) {}

    record Typing(
            long unit,
            @Nullable Instant at,
            @Typed(As.HOURS) @Nullable BigDecimal hours,
            @Typed(As.PERCENT) @Nullable BigDecimal share,
            @Nullable String note,
            @Typed(As.IS) String kept,
            boolean ticked,
            @Nullable Inner filter,
            @Typed(As.INLINE) Inner inline) {}

    @Test
    void eachComponentTakesTheFieldOfItsName() {
        assertThat(read(Map.of(
                        "unit",
                        "#7",
                        "at",
                        "2026-01-05T09:00",
                        "hours",
                        "7:30",
                        "share",
                        "90%",
                        "note",
                        "Fan",
                        "kept",
                        "x",
                        "ticked",
                        "yes",
                        "filter.noise",
                        "0,5",
                        "noise",
                        "2")))
                .usingRecursiveComparison()
                .withComparatorForType(BigDecimal::compareTo, BigDecimal.class)
                .isEqualTo(new Typing(
                        7,
                        Instant.parse("2026-01-05T08:00:00Z"),
                        new BigDecimal("7.5"),
                        new BigDecimal("0.9"),
                        "Fan",
                        "x",
                        true,
                        new Inner(0.5),
                        new Inner(2.0)));
    }

    @Test
    void blankIsAbsentUnlessItIsKept() {
        assertThat(read(Map.of("unit", "7", "note", " ", "kept", " ", "filter.noise", "", "ticked", "false")))
                .isEqualTo(new Typing(7, null, null, null, null, " ", false, null, new Inner(null)));
    }

    @Test
    void aRefusalNamesItsField() {
        assertThatThrownBy(() -> read(Map.of())).hasMessageStartingWith("unit: This is required");
        assertThatThrownBy(() -> read(Map.of("unit", "7", "filter.noise", "loud")))
                .hasMessageStartingWith("filter.noise:");
    }

    @Test
    void aPickedReadingHoldsOnlyForWhatWasTyped() {
        assertThat(read(Map.of("unit", "7", "hours", "1,500", "hours.choice", "1,500|1.5"))
                        .hours())
                .isEqualByComparingTo("1.5");
        assertThatThrownBy(() -> read(Map.of("unit", "7", "hours", "2,500", "hours.choice", "1,500|1.5")))
                .hasMessageContaining("Does 2,500 mean");
    }

    private static Typing read(Map<String, String> values) {
        return new Fields(values, ZoneId.of("Europe/Warsaw")).as(Typing.class);
    }

    record Claim(@Typed(As.HIGH_PERCENT) BigDecimal reliability) {}

    @Test
    void aReliabilityTypedAsAFractionIsNotTakenForUnderOnePerCent() {
        assertThatThrownBy(() -> claim("0.999")).hasMessageContaining("For 99.9%, type 99.9.");
        assertThat(claim("99.9")).isEqualByComparingTo("0.999");
        assertThat(claim("0.5%")).isEqualByComparingTo("0.005");
    }

    private static BigDecimal claim(String typed) {
        return new Fields(Map.of("reliability", typed), ZoneOffset.UTC)
                .as(Claim.class)
                .reliability();
    }
}
