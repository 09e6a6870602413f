package org.acceptline.core.decision;

import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.atFactor;
import static org.acceptline.core.logbook.Entries.inCycles;
import static org.acceptline.core.logbook.Entries.number;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.acceptline.core.measure.Measure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The contract's conditions, by docs/reference/contracts.md. */
class ContractConditionsTest {
    /** A has run 50 h and B 49 h, and C left with none. Their exposures are twice that. */
    private static final List<Evidence.UnitTotal> UNITS = List.of(
            new Evidence.UnitTotal(2, "A", 50 * HOUR, 100 * HOUR, null, true),
            new Evidence.UnitTotal(3, "B", 49 * HOUR, 98 * HOUR, null, true),
            new Evidence.UnitTotal(4, "C", 0, 0, null, false));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
              |    |                                     | ''
            2 |    | At least 2 units                    | ''
            3 |    | At least 3 units                    | The contract asks for 3 units, and only 2 have run.
              | 49 | At least 49 h on each unit          | ''
              | 51 | At least 51 h on each unit          | A and B have less than the 51 h that the contract asks of each unit.
            2 | 50 | At least 2 units, and 50 h on each  | The contract asks for 2 units with 50 h each, and only 1 has that. \
            B has less than the 50 h that the contract asks of each unit.
            1 | 51 | At least 1 unit, and 51 h on each   | The contract asks for 1 unit with 51 h each, and none has that. \
            A and B have less than the 51 h that the contract asks of each unit.
            """)
    void conditionsGoByRealHoursAndSayWhatIsLacking(Long units, BigDecimal each, String text, String lacking) {
        ContractConditions conditions = new ContractConditions(units, each, null);
        Measure accelerated = atFactor(2, null).measure();
        assertThat(conditions.text(accelerated)).isEqualTo(text);
        assertThat(conditions.hasLimits()).isEqualTo(text != null);
        assertThat(String.join(" ", conditions.lacking(UNITS, accelerated))).isEqualTo(lacking);
    }

    @Test
    void burnInIsOfferedOnlyIfItIsTicked() {
        assertThat(new ContractConditions(null, null, true).offersBurnIn()).isTrue();
        assertThat(ContractConditions.NONE.offersBurnIn()).isFalse();
    }

    @Test
    void inUsageTheyGoByExposure() {
        List<Evidence.UnitTotal> units = List.of(
                new Evidence.UnitTotal(2, "A", 0, 5000, null, true),
                new Evidence.UnitTotal(3, "B", HOUR, 4999, null, true));
        assertThat(new ContractConditions(null, number(5), null)
                        .lacking(units, inCycles().measure()))
                .containsExactly("B has less than the 5 cycles that the contract asks of each unit.");
    }

    @ParameterizedTest
    @CsvSource({"2, 50, true", "3, 51, true", "1, 50, false", "2, 49, false", ", , false"})
    void conditionsIncludeThoseThatAskNoMore(Long units, BigDecimal each, boolean includes) {
        assertThat(new ContractConditions(units, each, null).includes(new ContractConditions(2L, number(50), null)))
                .isEqualTo(includes);
    }
}
