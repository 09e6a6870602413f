package org.acceptline.tracker.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.stream.IntStream;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.system.web.Http;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DashboardAppTest {

    @Test
    void endDatesFollowTheRecentPace() {
        Instant now = Instant.now();
        Rig test = Lab.test(1000, "'programme':'Pace'");
        test.log("{'kind':'run','unit':'A','start':'" + now.minus(Duration.ofDays(30)) + "','end':'" + now
                + "','hours':300}");
        JsonNode row = Lab.VIEWER.get("dashboard?programme=Pace").ok().at("/items/0");
        // 10 h a day, with 3,000 h to the first accept point and 10,300 h to the last.
        assertThat(row.get("hoursADay").asDouble()).isCloseTo(10, within(0.01));
        assertThat(LocalDate.parse(row.get("earliestEnd").asText()))
                .isCloseTo(LocalDate.now(ZoneOffset.UTC).plusDays(270), within(1, ChronoUnit.DAYS));
        assertThat(LocalDate.parse(row.get("latestEnd").asText()))
                .isCloseTo(LocalDate.now(ZoneOffset.UTC).plusDays(1000), within(1, ChronoUnit.DAYS));
    }

    @Test
    void aProgrammeFlagsRepeatsOfOnePartAndKeepsItsNameAsText() {
        Lab.test(100, "'programme':'R&D <1>'")
                .log(Rig.failure("A", 1, "'part':'<g>Fan'"), Rig.failure("A", 2, "'part':'Lamp'"));
        Lab.test(100, "'programme':'R&D <1>'")
                .log(
                        Rig.failure("A", 1, "'part':'<g>fan'"),
                        Rig.failure("A", 2, "'part':'Lamp','classification':'non-relevant','reason':'Dropped'"));
        assertThat(Lab.VIEWER
                        .get("/programme?programme=" + Http.encode("R&D <1>"))
                        .expect(200)
                        .text())
                .contains("&lt;g&gt;Fan</strong> has failed 2 times", "2 (67%)")
                .doesNotContain("<g>", "Lamp</strong>");
    }

    @Test
    void exportsHoldEveryPageOfTheSelection() throws IOException {
        IntStream.range(0, 27).forEach(i -> Lab.test(100, "'name':'=Paged ŁÓDŹ " + i + "'"));
        String query = "?q=" + Http.encode("paged łódź");
        assertThat(Lab.VIEWER.get("dashboard" + query + "&page=2").ok().get("items"))
                .hasSize(2);
        assertThat(Lab.VIEWER.get("dashboard.csv" + query).text().lines().filter(line -> line.contains(",'=Paged")))
                .hasSize(27);
        assertThat(Exports.cells(Lab.VIEWER.get("dashboard.xlsx" + query), "Tests"))
                .filteredOn(cell -> cell.startsWith("STRING =Paged"))
                .hasSize(27);
    }
}
