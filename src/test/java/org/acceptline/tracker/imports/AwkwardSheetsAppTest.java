package org.acceptline.tracker.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.acceptline.support.Client;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files of {@link AwkwardSheetsTest}, stored by the API and by the page's forms. */
@QuarkusTest
class AwkwardSheetsAppTest {
    private static final String WEEK = "Machine,Start,End\nM1,2024-01-0%1$d 08:00,2024-01-0%1$d 16:00\n";

    private static Rig emptyTest() {
        return Lab.test(100, "'units':[]");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            age-at-entry,             3, 230,     1
            watched-windows,          1, 150,     1
            days-hours-minutes,       2, 564.5,   1
            look-alike-hyphen,        1, 16,      0
            clock-with-point,         1, 11.75,   0
            clock-no-colon,           1, 11.75,   0
            duration-forms,           1, 33.7083, 0
            fractional-seconds,       1, 0.01667, 0
            long-life,                2, 177600,  16
            failures-with-delay,      2, 0,       2
            subtotal,                 1, 16,      1
            downtime-reason,          1, 0,       2
            downtime,                 2, 0,       2
            down-spans-with-length,   1, 0,       2
            no-failure-rows,          2, 0,       2
            row-numbers-hide-unit,    2, 2400,    3
            chamber-is-the-unit,      2, 270,     2
            ages-out-of-order,        3, 2832,    3
            counts-per-interval,      1, 1400,    13
            count-headed-number,      20, 27700,  6
            wheels-off-on,            1, 2.5,     0
            eighty-hour-day,          1, 16,      0
            no-header-trailing-comma, 2, 15.5,    0
            """)
    void aFileIsStoredRightlyAfterOneChoiceAtMost(String name, int units, double hours, int failures)
            throws IOException {
        String file = Files.readString(Path.of("src/test/resources/sheets", name + ".csv"));
        Rig byApi = emptyTest();
        Client.Reply first = byApi.upload("", file);
        String query = first.status() == 201
                ? ""
                : first.expect(422)
                        .json()
                        .get("readings")
                        .valueStream()
                        .filter(one -> one.get("units").asInt() == units
                                && one.get("hours").asDouble() == hours
                                && one.get("failures").asInt() == failures)
                        .findFirst()
                        .orElseThrow()
                        .get("query")
                        .asText();
        if (!query.isEmpty()) {
            byApi.upload(query, file).created();
        }

        Rig byPage = emptyTest();
        String preview = URI.create(new Forms(byPage)
                        .post("imports/pasted", "upload", "rows", file)
                        .expect(303)
                        .header("Location"))
                .getPath();
        assertThat(Lab.MANAGER.get(preview).expect(200).text())
                .contains(query.isEmpty() ? "id=\"outcome\"" : "?" + query.replace("&", "&amp;") + "\"");
        Lab.MANAGER
                .form(
                        preview,
                        Arrays.stream(query.split("[&=]", -1))
                                .filter(part -> !part.isEmpty())
                                .map(part -> URLDecoder.decode(part, StandardCharsets.UTF_8))
                                .toArray(String[]::new))
                .expect(303);

        for (Rig test : List.of(byApi, byPage)) {
            assertThat(test.hours()).isCloseTo(hours, within(1e-4));
            assertThat(List.of(test.all("units").size(), test.failures())).containsExactly(units, failures);
        }
    }

    @Test
    void nextWeeksSheetNeedsNoQuestionUnlessTheAnswerWasUndone() {
        Rig test = emptyTest();
        JsonNode first = test.upload("layout=spans", WEEK.formatted(1)).created();
        JsonNode second = test.upload("", WEEK.formatted(8)).created();
        assertThat(second.get("notes").toString()).contains("answered as for import #" + first.get("id"));
        assertThat(test.hours()).isEqualTo(16);
        emptyTest().upload("", WEEK.formatted(8)).expect(422);

        test.post("imports/" + first.get("id") + "/undo", "{'reason':'It was down time'}")
                .created();
        test.upload("", WEEK.formatted(1)).expect(422);
    }

    @Test
    void anEarlierOptionServesOnlyAsTheAnswerToAQuestion() {
        Rig test = emptyTest();
        test.upload("timeUnit=minutes", "date,unit,duration\n2024-01-01,A,30\n").created();
        test.upload("", "date,unit,duration\n2024-01-02,A,8\n").created();
        assertThat(test.hours()).isEqualTo(8.5);
    }
}
