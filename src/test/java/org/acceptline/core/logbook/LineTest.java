package org.acceptline.core.logbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The hashes are from {@code printf %s "$previous$form" | sha256sum}, for the forms given beside them. */
class LineTest {
    // {"author":"zoë","data":{"serial":"SN-1"},"id":2,"kind":"unit","recordedAt":"2026-03-02T08:00:00Z","revision":1,"seq":2}
    private static final String ADDING_HASH = "bd15f16f08e4a8458334de4aa93c8d11128a694dc17a527253d9670d4b889a5f";
    // {"author":"ann","data":null,"id":2,"kind":"unit","reason":"A
    // \"typo\"","recordedAt":"2026-03-02T09:30:00.250Z","revision":2,"seq":3}
    private static final String VOIDING_HASH = "3c17932e9ee1638555ddb15ad24ba104cb4cc9d4d0646b99c11b8de9f813855e";

    private final Line adding = new Line(
                    2, 2, 1, Kind.UNIT, "{\"serial\":\"SN-1\"}", "zoë", Instant.parse("2026-03-02T08:00:00Z"), null, "")
            .chainedTo(Line.ORIGIN);
    private final Line voiding = new Line(
                    3, 2, 2, Kind.UNIT, null, "ann", Instant.parse("2026-03-02T09:30:00.250Z"), "A \"typo\"", "")
            .chainedTo(ADDING_HASH);

    @Test
    void theFirstHashCoversSixtyFourZerosAndTheCanonicalForm() {
        assertThat(adding.hash()).isEqualTo(ADDING_HASH);
    }

    @Test
    void aRevisionsHashCoversTheHashBeforeItsReasonAndItsNullData() {
        assertThat(voiding.hash()).isEqualTo(VOIDING_HASH);
        assertThat(voiding.follows(ADDING_HASH)).isTrue();
        assertThat(voiding.follows(Line.ORIGIN)).isFalse();
    }

    @Test
    void indentingAndReorderingDoNotChangeALine() {
        assertThat(parse("""
                { "seq": 2, "id": 2, "revision": 1, "kind": "unit", "data": { "serial": "SN-1" },
                  "recordedAt": "2026-03-02T08:00:00Z", "hash": "%s", "author": "zoë" }
                """.formatted(ADDING_HASH))).isEqualTo(adding);
        assertThat(parse(voiding.json())).isEqualTo(voiding);
    }

    @ParameterizedTest
    @CsvSource({
        "zoë,zoe",
        "SN-1,SN-2",
        "\"id\":2,\"id\":1",
        "unit,run",
        "08:00:00,08:00:01",
        "\"revision\":1,\"revision\":2",
        "\"seq\":2,\"seq\":3"
    })
    void aChangeToAnyMemberBreaksTheChain(String original, String changed) {
        assertThat(parse(adding.json().replace(original, changed)).follows(Line.ORIGIN))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"id\":2|\"id\":2,\"extra\":1",
                "\"id\":2,|''",
                "\"id\":2|\"id\":\"2\"",
                "unit|gadget",
                "08:00:00Z|09:00:00+01:00"
            })
    void aMemberThatIsAddedMissingOrRespeltIsRefused(String original, String changed) {
        assertThatThrownBy(() -> parse(adding.json().replace(original, changed)))
                .isInstanceOf(BrokenLog.class)
                .hasMessageStartingWith("Line 2 of the log was changed");
    }

    private static Line parse(String json) {
        return Line.parse(CanonicalJson.read(json, JsonNode.class));
    }
}
