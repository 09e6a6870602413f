package org.acceptline.tracker.web.page.terms;

import static java.util.stream.Collectors.joining;
import static org.acceptline.support.Rig.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.tracker.record.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clauses of real kinds, each entered, run and signed by the pages' forms. */
@QuarkusTest
class ClausesAppTest {

    @TempDir
    Path folder;

    private Rig test;
    private Forms forms;

    private static Client.Reply send(String path, String clause, String fields) {
        return Lab.MANAGER.form(
                path,
                ("form new-criteria name Clause timeZone UTC units A clause " + clause + " " + fields).split(" "));
    }

    private void enter(String clause, String fields, String... readBack) {
        assertThat(send("/tests/new/criteria/risks", clause, fields).expect(200).text())
                .contains(readBack);
        String location =
                send("/tests/new/criteria", clause, fields).expect(303).header("Location");
        test = new Rig(Lab.MANAGER, Long.parseLong(location.replaceAll("\\D", "")));
        forms = new Forms(test);
        assertEveryPageOpens();
    }

    private void press(String action, double hour) {
        forms.insisting("timers", "timers", action, "all", "at", at(hour).toString())
                .expect(303);
    }

    private void fails(double hour, double back, String failureClass) {
        forms.insisting(
                        "failures",
                        "failure",
                        "unit",
                        "2",
                        "at",
                        at(hour).toString(),
                        "until",
                        at(back).toString(),
                        "classification",
                        "independent",
                        "description",
                        "Tripped",
                        "failureClass",
                        failureClass)
                .expect(303);
    }

    private void outage(double from, double to) {
        forms.insisting("outages", "timers", "at", at(from).toString(), "until", at(to).toString(), "why", "Grid")
                .expect(303);
    }

    private void assertEveryPageOpens() {
        Stream.of(
                        "",
                        "/rig",
                        "/failures",
                        "/log",
                        "/analysis",
                        "/record",
                        "/settings",
                        "/contract",
                        "/lot",
                        "/timeline",
                        "/units/2",
                        "/entries/1")
                .forEach(page -> assertThat(Lab.MANAGER
                                .get("/" + test.path() + page)
                                .expect(200)
                                .text())
                        .as(page)
                        .doesNotContain("Required MTBF of 1 h", "Plan none"));
        Stream.of(
                        "/?q=Clause",
                        "/wall",
                        "dashboard.csv",
                        test.path() + "/status.pdf",
                        test.path() + "/statistics",
                        test.path() + "/downtime")
                .forEach(path -> Lab.MANAGER.get(path).expect(200));
    }

    /** Gives the record's path less its ending. */
    private String signAccepted(double hour, String... onPageOne) throws IOException {
        assertEveryPageOpens();
        assertThat(test.verdict().get("decidedOn").asText()).isEqualTo(at(hour).toString());
        forms.post(
                        "record/signature",
                        "signature",
                        "password",
                        Lab.PASSWORD,
                        "decision",
                        "accept",
                        "logHead",
                        Lab.MANAGER.get(test.path()).ok().get("logHead").asText())
                .expect(303);
        String record = "records/" + Lab.MANAGER.get(test.path()).ok().get("recordId");
        assertThat(Verifier.verify(
                        Files.write(
                                folder.resolve("record.json"),
                                Lab.MANAGER.get(record + ".json").bytes()),
                        null))
                .contains("Accepted")
                .doesNotContain("Not met", "Warning");
        assertThat(Exports.pdfPages(Lab.MANAGER.get(record + ".pdf")).get(0)).contains(onPageOne);
        return record;
    }

    @Test
    void thirtyDaysWithLimitsOnOutages() throws IOException {
        enter(
                "run",
                "period.length 30 outages.most 5 outages.hours 16 outages.longest 6 outages.noneInLast 48",
                "30 days (720 h) on the clock",
                "At most 5 failures.",
                "At most 16 h of down time in all.",
                "No failure in the last 48 h.");
        press("start", 0);
        fails(100, 105.5, "");
        fails(300, 304, "");
        outage(400, 408);
        // A month on end is what this run is for, so nothing is asked.
        forms.pressAll("stop", at(730).toString()).expect(303);
        assertThat(Lab.VIEWER.get("/" + test.path()).text())
                .contains("Downtime 9.5 h of 16 h", "Down: 9.5 h. Excused: 8 h.");
        String record = signAccepted(720, "Downtime 9.5 h of 16 h", "Longest outage 5.5 h of 6 h");
        assertThat(Exports.pdfText(Lab.MANAGER.get(record + ".pdf")))
                .containsPattern("5 Jan 2024, 04:00 5 Jan 2024, 09:30 5.5 h down Failure #\\d+: Tripped")
                .containsPattern("excused Outage #\\d+: Grid");
        assertThat(Exports.cells(Lab.MANAGER.get(record + ".xlsx"), "Downtime"))
                .containsSubsequence("NUMBER 5.5", "NUMBER 4", "NUMBER 8", "STRING excused");
    }

    @Test
    void aWeekUnbrokenWhereAGridFailurePausesAndATripRestarts() throws IOException {
        enter(
                "clean",
                "clean.length 168",
                "168 h on end with no failure and no down time",
                "any equipment passes in the end");
        press("start", 0);
        fails(60, 64, "");
        press("confirm", 125);
        assertThat(test.verdict().at("/criteria/0/progress").asText())
                .startsWith("Clean for 61 h of 168 h; restarted on 3 Jan 2024");
        outage(130, 140);
        press("stop", 242);
        signAccepted(242, "Clean for 168 h of 168 h");
    }

    @Test
    void aMonthAt95PercentLessScheduledMaintenance() throws IOException {
        enter(
                "availability",
                "period.length 30 availability.least 95 period.start 2024-01-01T00:00",
                "An availability of at least 95%.",
                "no exact risks");
        press("start", 0);
        outage(100, 108);
        fails(300, 330, "");
        press("stop", 720);
        signAccepted(720, "Availability 95.79%");
    }

    @Test
    void limitsForTwoClasses() throws IOException {
        enter(
                "run",
                "period.length 1000 periodIn exposure classes.first.name minor classes.first.most 66 classes.second.name major classes.second.most 16",
                "For minor failures: at most 66 failures.",
                "For major failures: at most 16 failures.");
        assertThat(Lab.TESTER.get("/" + test.path() + "/rig").text()).contains("name=\"failureClass\"");
        assertThat(Lab.TESTER.get("/" + Lab.test(100).path() + "/rig").text())
                .doesNotContain("failureClass", "chargeable", "Staged repair");
        press("start", 0);
        fails(10, 11, "major");
        fails(20, 21, "minor");
        fails(30, 31, "");
        press("stop", 1010);
        signAccepted(1003, "2 failures, of 66 allowed", "2 failures, of 16 allowed");
    }

    @Test
    void aDistanceFreeOfFaultsOnEachTrain() throws IOException {
        enter(
                "clean",
                "units ,B clean.length 8000 clean.each yes measure km",
                "8,000 km on end with no failure",
                "on each unit");
        for (String run : List.of("2 0 100 8000", "3 0 50 4000", "3 50 150 8000")) {
            String[] parts = run.split(" ", -1);
            if (parts[1].equals("50")) {
                forms.insisting(
                                "failures",
                                "failure",
                                "unit",
                                "3",
                                "at",
                                at(50).toString(),
                                "classification",
                                "independent")
                        .expect(303);
                assertThat(test.verdict().at("/criteria/0/progress").asText())
                        .contains("Clean for 0 km of 8,000 km", "the worst unit, B");
            }
            forms.insisting(
                            "runs",
                            "run",
                            "unit",
                            parts[0],
                            "start",
                            at(Double.parseDouble(parts[1])).toString(),
                            "end",
                            at(Double.parseDouble(parts[2])).toString(),
                            "usage",
                            parts[3])
                    .expect(303);
        }
        signAccepted(150, "on each unit");
    }

    @Test
    void aPlanTogetherWithAnAvailability() throws IOException {
        enter(
                "availability",
                "period.length 10 availability.least 95 mtbf.required 100",
                "MTBF 100 h as a target",
                "An availability of at least 95%.");
        press("start", 0);
        fails(100, 110, "");
        press("confirm", 250);
        assertThat(test.verdict().get("verdict").asText()).isEqualTo("CONTINUE");
        assertThat(test.verdict().at("/criteria/0/verdict").asText()).isEqualTo("ACCEPT");
        forms.post("settings", "settings", "name", "Clause", "timeZone", "UTC", "equipment", "Pump", "reason", "Named")
                .expect(303);
        assertThat(Lab.MANAGER.get(test.path()).ok().get("capHours").asInt()).isEqualTo(1500);
        press("stop", 400);
        signAccepted(310, "MTBF 100 h as a target", "Availability 95.83%");
    }

    @Test
    void aMeanOverThirtyStagedRepairs() throws IOException {
        enter(
                "repairs",
                "repairs.count 30 repairs.mean 40",
                "A mean repair time of at most 40 min, over the first 30 repairs.");
        for (int number = 1; number <= 30; number++) {
            forms.insisting(
                            "repairs",
                            "repair",
                            "unit",
                            "2",
                            "minutes",
                            number % 2 == 0 ? "50" : "30",
                            "end",
                            at(number).toString())
                    .expect(303);
        }
        Lab.MANAGER.get("/" + test.path() + "/entries/3").expect(200);
        signAccepted(30, "30 of 30 repairs; mean 40 min against 40 min");
    }

    @ParameterizedTest
    @CsvSource({
        "outages.most 5, period.length",
        "period.length 1 outages.noneInLast 48, outages.noneInLast",
        "repairs.count 30, repairs.mean",
        "clean.length 5 measure trials, measure",
        "period.length 30 availability.least 0.95, availability.least"
    })
    void aRefusalStandsBesideItsField(String fields, String field) {
        String empty = Stream.of(field)
                .filter(name -> !fields.contains(name))
                .map(name -> name + "  ")
                .collect(joining());
        assertThat(send("/tests/new/criteria", "run", empty + fields)
                        .expect(422)
                        .text())
                .containsPattern("name=\"" + field + "\"[^>]*aria-invalid");
    }

    /** 59 is the least n with 0.95^n under 5%, and 100 ln 10 is 230.26. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "plan gimrada requiredMtbfHours 100 | MTBF 100 h as a target | With no failure it accepts at 300 h",
                "route find requiredMtbfHours 100 confidence 90 unitCount 1 | MTBF 100 h at 90% confidence as a minimum | It runs for 230.26 h, and allows no failure.",
                "shows trials trialPlan success-run reliability 95 confidence 95 | 95% reliability at 95% confidence | It runs for 59 trials, and allows no failure."
            })
    void aPlanAloneIsReadBackInTheSentencesThatHeadItsRecord(String typed, String required, String length)
            throws IOException {
        String fields = "form new-test name Plan timeZone UTC units A " + typed;
        String page = Lab.MANAGER
                .form("/tests/new/risks", fields.split(" "))
                .expect(200)
                .text();
        assertThat(page).contains(required, length);

        Matcher offer = Pattern.compile("name=\"chosen\" value=\"(\\w+)").matcher(page.substring(page.indexOf(length)));
        String made = Lab.MANAGER
                .form("/tests/new", (fields + (offer.find() ? " chosen " + offer.group(1) : "")).split(" "))
                .expect(303)
                .header("Location");
        String path = "tests/" + made.replaceAll("\\D", "");
        assertThat(Lab.MANAGER.get(path).ok().get("terms").toString()).contains(required, length);
        assertThat(Exports.pdfPages(Lab.MANAGER.get(path + "/draft.pdf")).get(0))
                .containsSubsequence(required, length, "Time zone");
    }
}
