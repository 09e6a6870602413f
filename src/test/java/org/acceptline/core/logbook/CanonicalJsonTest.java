package org.acceptline.core.logbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Map;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The form is specified in docs/reference/records.md. */
class CanonicalJsonTest {
    @Test
    void membersAreSortedAtEveryDepthWhileArraysKeepTheirOrder() {
        assertThat(canonical("""
                { "b": [3, 1, {"z": null, "y": true}],
                  "a": {"aa": [], "a": {}, "B": " x "} }
                """))
                .isEqualTo("{\"a\":{\"B\":\" x \",\"a\":{},\"aa\":[]},\"b\":[3,1,{\"y\":true,\"z\":null}]}");
    }

    @ParameterizedTest
    @CsvSource({
        "1.50,1.5",
        "100.0,100",
        "100,100",
        "1e3,1000",
        "1.25E-7,0.000000125",
        "0.000,0",
        "-0.0,0",
        "-2.50,-2.5",
        "0.10000000000000000001,0.10000000000000000001",
        "12345678901234567890123,12345678901234567890123"
    })
    void numbersArePlainDecimalsWithNoTrailingZeros(String written, String canonical) {
        assertThat(canonical(written)).isEqualTo(canonical);
    }

    @Test
    void stringsEscapeOnlyQuotesBackslashesTabsAndLineBreaks() {
        assertThat(CanonicalJson.of("\" \\ \t \r\n / < ë 泵 𝛌")).isEqualTo("\"\\\" \\\\ \\t \\r\\n / < ë 泵 𝛌\"");
        assertThat(canonical("{\"\\u00eb\\\"\": \"\\/\\u0041\"}")).isEqualTo("{\"ë\\\"\":\"/A\"}");
    }

    @Test
    void anEntryHasItsTimesInUtcAndLeavesOutWhatItLacks() {
        Instant start = Instant.parse("2026-03-02T08:00:00Z");
        assertThat(CanonicalJson.of(new Run(2, start, start.plusMillis(1500), 1500, null)))
                .isEqualTo(
                        "{\"end\":\"2026-03-02T08:00:01.500Z\",\"operatingMillis\":1500,\"start\":\"2026-03-02T08:00:00Z\",\"unitId\":2}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"a\":1,\"a\":2}", "1e999999999", "1e-999999999", "{\"a\":"})
    void jsonWithNoOneReasonableSpellingIsRefused(String json) {
        assertThatIllegalArgumentException().isThrownBy(() -> canonical(json));
    }

    @Property(tries = 200, seed = "1965", edgeCases = EdgeCasesMode.NONE)
    void anyTextAndNumberSurviveAndAreSpeltTheSameAgain(
            @ForAll String text, @ForAll long digits, @ForAll @IntRange(min = -20, max = 20) int scale) {
        BigDecimal number = BigDecimal.valueOf(digits, scale);
        String json = CanonicalJson.of(Map.of("text", text, "number", number));
        JsonNode read = CanonicalJson.read(json, JsonNode.class);
        assertThat(read.get("text").textValue()).isEqualTo(text);
        assertThat(read.get("number").decimalValue()).isEqualByComparingTo(number);
        assertThat(canonical(read.toPrettyString())).isEqualTo(json);
    }

    private static String canonical(String json) {
        return CanonicalJson.of(CanonicalJson.read(json, JsonNode.class));
    }
}
