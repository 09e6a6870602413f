package org.acceptline.system.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Response;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two people have one form open, for every form that edits something. */
class EditingFormsIT {
    /** Routes that add something, or change nothing that is stored. */
    private static final String ADDING = """
            /sign-in /sign-in/resume /setup /sign-out /account/tokens /users /verify /notifications
            /tests/new /tests/new/risks /tests/new/criteria /tests/new/criteria/risks /tests/N/repairs /tests/N/settings/risks /tests/N/record/check /tests/N/lot/copy
            /tests/N/units /tests/N/hours /tests/N/runs /tests/N/failures /tests/N/meter-readings /tests/N/timers
            /tests/N/shifts /tests/N/outages /tests/N/counters /tests/N/trials /tests/N/estimates /tests/N/critical-time
            /tests/N/imports /tests/N/imports/pasted /tests/N/imports/N /tests/N/drift/imports /tests/N/attachments
            /tests/N/contract/table-check /tests/N/record/N/witnesses /tests/N/timeline
            /predictions /predictions/N/imports /prediction-reports/N /libraries/imports""";

    /** Routes whose form says what to do, and is filled in from nothing that it would write back. */
    private static final String ORDERING = """
            /account/password /account/tokens/N/revocation /users/N/tokens/N/revocation /notifications/N
            /installation/logo /installation/logo/removal /libraries/aliases /tests/N/lot/archiving
            /tests/N/units/N/swap /tests/N/units/N/off-test /tests/N/units/N/off-test/withdrawal /tests/N/units/N/return
            /tests/N/undo /tests/N/imports/undo /tests/N/drift/N /tests/N/attachments/N/withdrawal /tests/N/record/reopening
            /tests/N/entries/N/review/reopening /tests/N/entries/N/review/grouping /tests/N/entries/N/review/ungrouping
            /problems/N/reopening /tests/N/waiting/N/dismissal""";

    /** Routes that decide on what was seen, and are refused if that has changed. */
    private static final String DECIDING = """
            /tests/N/entries/N/void /tests/N/log/corrections /tests/N/requests /tests/N/record/signature
            /review/N/answer /review/N/classification /tests/N/entries/N/review/closure /problems/N/closure
            /predictions/N/reports /predictions/N/imports/N /tests/N/waiting/N/logging /tests/N/aside
            /availability/N/transitions /availability/N/removal""";

    private static Page scripted;
    private static Page plain;

    /** Each changes a field of their own, and both change {@code shared}. Both fill {@code needed} in alike. */
    private record Meeting(
            String path,
            String form,
            Map<String, String> first,
            Map<String, String> second,
            String shared,
            String theirs,
            String yours,
            Map<String, String> needed) {}

    @BeforeAll
    static void signIn() {
        scripted = Windows.at("/", "admin", true);
        plain = Windows.at("/", "admin", false);
    }

    @AfterAll
    static void close() {
        scripted.close();
        plain.close();
    }

    @Test
    void everyEditingFormKeepsBothPeoplesFieldsAndAsksWhereTheyClash() throws IOException {
        Set<String> walked = new TreeSet<>();
        SoftAssertions softly = new SoftAssertions();
        boolean scripts = false;
        for (Meeting meeting : filledInForms()) {
            scripts = !scripts;
            boolean withScripts = scripts;
            softly.assertThatCode(() -> walked.add(meet(meeting, withScripts)))
                    .as(meeting.path())
                    .doesNotThrowAnyException();
            softly.assertThat(valuesAfter(meeting))
                    .as(meeting.path())
                    .containsAllEntriesOf(meeting.first())
                    .containsAllEntriesOf(meeting.second())
                    .containsEntry(meeting.shared(), meeting.yours());
        }
        softly.assertThatCode(() -> walked.add(arrangeAnAssembly())).doesNotThrowAnyException();
        softly.assertThatCode(() -> walked.add(mapPartNames())).doesNotThrowAnyException();
        softly.assertThatCode(() -> walked.add(confirmPartTypes())).doesNotThrowAnyException();
        softly.assertAll();

        List<String> accounted = new ArrayList<>(walked);
        Pattern.compile("\\s+")
                .splitAsStream(String.join(" ", ADDING, ORDERING, DECIDING))
                .forEach(accounted::add);
        assertThat(Files.readAllLines(Path.of("src/test/resources/routes.txt")).stream()
                        .filter(line -> line.contains(" POST ") && !line.contains("/api/"))
                        .map(line -> line.substring(line.indexOf('/')).replaceAll("\\{\\w+}", "N")))
                .as("A route that edits takes an Edit, and is walked here. Any other is listed")
                .containsExactlyInAnyOrderElementsOf(accounted);
    }

    private static List<Meeting> filledInForms() {
        Rig test = Lab.test(1000).ran(50, 5, 6);
        String entries = "/" + test.path() + "/entries/";
        String problem = "/problems/"
                + idOf("problems", "{'title':'Shared','failures':[{'testId':" + test.id() + ",'failureId':6}]}");
        String prediction = "/" + prediction("gimrada-revised", "part,qty\nservomotor,1\n");
        String board = "/" + prediction("following-MIL-HDBK-217F", "Reference,Value,Footprint,Qty\nC1,100n,0402,1\n");
        String user = "/users/" + idOf("users", "{'username':'edited','password':'long enough','role':'viewer'}");
        String study = "/availability/"
                + idOf(
                        "availability-studies",
                        "{'name':'Shared','model':'single-unit','failure':{'meanHours':100},'repair':{'meanHours':2}}");
        String table = "/availability/"
                + idOf(
                        "availability-studies",
                        "{'name':'Shared','model':'transitions','table':{'start':'a','up':['a'],"
                                + "'transitions':[{'from':'a','to':'b','rate':1},{'from':'b','to':'a','rate':3}]}}");
        Map<String, String> none = Map.of();
        Map<String, String> why = Map.of("why", "Slip");
        Map<String, String> owner = Map.of("owner", "Ada", "due", "2030-01-02");
        Map<String, String> horizon = Map.of("horizonHours", "48");
        return List.of(
                new Meeting(
                        entries + "5/review",
                        "change",
                        owner,
                        Map.of("cause", "Dust"),
                        "fix",
                        "A <b>filter",
                        "A lid",
                        none),
                new Meeting(problem, "change", owner, Map.of("cause", "Dust"), "title", "Fans", "Vents", none),
                new Meeting(
                        entries + 5,
                        "correction",
                        Map.of("part", "C1"),
                        Map.of("repairHours", "2"),
                        "cause",
                        "Heat",
                        "Cold",
                        why),
                new Meeting(
                        entries + 4,
                        "correction",
                        Map.of("end", "2024-01-03T00:00"),
                        Map.of("start", "2024-01-01T01:00"),
                        "description",
                        "Day",
                        "Night",
                        why),
                new Meeting(
                        "/" + Lab.test(1000).path() + "/contract",
                        "conditions",
                        Map.of("conditions.leastUnits", "2"),
                        Map.of("conditions.burnIn", "yes"),
                        "conditions.leastPerUnit",
                        "10",
                        "20",
                        none),
                new Meeting(
                        "/" + Lab.test(1000).path() + "/outlook",
                        "schedule",
                        Map.of("plannedUnits", "5"),
                        Map.of("plannedPerDay", "16"),
                        "deadline",
                        "2030-01-02",
                        "2030-03-04",
                        none),
                new Meeting(
                        "/installation", "installation", none, none, "organisation", "First lab", "Second lab", none),
                new Meeting(entries + 3, "correction", Map.of("off", "yes"), none, "serial", "B1", "B2", why),
                new Meeting(
                        "/" + test.path() + "/settings",
                        "settings",
                        Map.of("equipment", "Pump"),
                        Map.of("contractReference", "K-1"),
                        "name",
                        "First",
                        "Second",
                        Map.of("reason", "Slip")),
                new Meeting(
                        user, "user", Map.of("enabled", ""), Map.of("role", "tester"), "fullName", "Ada", "Bo", none),
                new Meeting(
                        prediction,
                        "heading",
                        Map.of("missionHours", "12"),
                        Map.of("requiredMtbfHours", "300"),
                        "equipment",
                        "Saw",
                        "Drill",
                        none),
                new Meeting(
                        prediction + "?lineId=1",
                        "line",
                        Map.of("reference", "M1"),
                        Map.of("assembly", "Drive"),
                        "quantity",
                        "2",
                        "3",
                        none),
                new Meeting(board, "conditions", none, none, "environment", "GF", "GM", none),
                new Meeting(study, "study", horizon, Map.of("repair.meanHours", "4"), "name", "Radar", "Sonar", none),
                new Meeting(table, "study", horizon, none, "name", "Radar", "Sonar", none));
    }

    private static String arrangeAnAssembly() {
        String path = "/" + prediction("gimrada-revised", "assembly,part,qty\nDrive,servomotor,1\n");
        Map<String, String> none = Map.of();
        String route = meet(
                new Meeting(
                        path, "assembly", none, none, "redundancy", "2 of 3", "2 of 4", Map.of("assembly", "Drive")),
                true);
        assertThat(Lab.ADMIN.get(path).text()).contains("Drive: 2 of 4");
        return route;
    }

    private static String mapPartNames() {
        String path = prediction("gimrada-revised", "part,qty\nShared one,1\nShared two,1\n");
        String route = meet(
                new Meeting(
                        "/" + path,
                        "aliases",
                        Map.of(),
                        Map.of("part-1", "servomotor"),
                        "part-0",
                        "connector",
                        "servomotor",
                        Map.of()),
                false);
        // Two servomotors, at 11.4 each.
        assertThat(Lab.ADMIN
                        .get(path)
                        .ok()
                        .at("/results/failuresPerMillionHours")
                        .asDouble())
                .isEqualTo(22.8);
        return route;
    }

    private static String confirmPartTypes() {
        String path = prediction("gimrada-revised", "part,qty\nFirst oddity,1\nSecond oddity,1\nThird oddity,1\n");
        String route = meet(
                new Meeting(
                        "/" + path + "/part-types",
                        "types",
                        Map.of("type-1", "connector"),
                        Map.of("type-3", "connector"),
                        "type-2",
                        "connector",
                        "servomotor",
                        Map.of()),
                true);
        assertThat(Lab.ADMIN.get(path + "/lines").ok().findValuesAsText("partType"))
                .containsExactly("connector", "servomotor", "connector");
        return route;
    }

    /** The second saves last, presses again without answering, and then keeps their own. Gives the route. */
    private static String meet(Meeting meeting, boolean scripts) {
        Locator first = open(scripts ? plain : scripted, meeting.path(), meeting.form());
        Locator second = open(scripts ? scripted : plain, meeting.path(), meeting.form());
        String route = "/" + second.getAttribute("action").replaceAll("\\d+", "N");
        List.of(meeting.first(), meeting.needed(), Map.of(meeting.shared(), meeting.theirs()))
                .forEach(values -> type(first, values));
        List.of(meeting.second(), meeting.needed(), Map.of(meeting.shared(), meeting.yours()))
                .forEach(values -> type(second, values));
        save(first);
        for (int press = 0; press < 2; press++) {
            refuse(second);
            Windows.sees(second.locator("fieldset.warnings"), "Theirs: " + meeting.theirs());
        }
        second.getByLabel("Yours: " + meeting.yours()).check();
        save(second);
        return route;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLineIsStillItselfWhenOneAboveItGoesAndIsSaidToBeGoneWhenItDoes(boolean scripts) {
        String path = prediction("gimrada-revised", "part,qty\nservomotor,1\nservomotor,2\nservomotor,3\n");
        Page page = scripts ? scripted : plain;
        Locator form = open(page, "/" + path + "?line=2", "line");
        remove(path, 1);
        type(form, Map.of("quantity", "20"));
        save(form);
        assertThat(quantities(path)).containsExactly("20", "3");

        open(page, "/" + path + "?line=1", "line");
        remove(path, 2);
        type(form, Map.of("quantity", "21"));
        refuse(form);
        Windows.sees(form, "This line has meanwhile been removed");
        assertThat(quantities(path)).containsExactly("3");
        save(form);
        assertThat(quantities(path)).containsExactly("3", "21");
        assertThat(Lab.ADMIN.get("/" + path + "?lineId=2").text()).contains("That line has been removed");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aReviewIsClosedOnlyOnWhatWasSeenAndAFormThatHasGoneStillSaysWhy(boolean scripts) {
        Rig test = Lab.test(1000).ran(50, 5);
        String path = "/" + test.path() + "/entries/5/review";
        Locator late = open(scripts ? scripted : plain, path, "change");
        Locator closing = open(scripts ? plain : scripted, path, "closure");
        test.post("failures/5/review", "{'revision':0,'fix':'A filter'}").created();
        type(closing, Map.of("noFixReason", "Not worth it"));
        refuse(closing);
        Windows.sees(closing, "The fix is now “A filter”");
        closing.getByLabel("Go ahead").check();
        save(closing);

        type(late, Map.of("cause", "Found <i>late"));
        refuse(late);
        Windows.sees(late.page().locator("main .problem"), "This review is closed");

        assertThat(
                        scripts
                                ? late.locator("[name=cause]").inputValue()
                                : plain.locator("#refusal").innerText())
                .contains("Found <i>late");
    }

    @Test
    void aReloadKeepsWhatWasTypedAndStillAsks() {
        Rig test = Lab.test(1000).ran(50, 5);
        Locator form = open(scripted, "/" + test.path() + "/entries/5/review", "change");
        type(form, Map.of("owner", "Ada"));
        test.post("failures/5/review", "{'revision':0,'owner':'Bo'}").created();
        scripted.reload();
        refuse(form);
        Windows.sees(form, "Theirs: Bo");
        Windows.assertAccessible(scripted);
    }

    @Test
    void aBillReplacesNoLineThatItsPreviewDidNotKnow() {
        String path = prediction("gimrada-revised", "part,qty\nservomotor,1\n");
        Locator form = open(plain, "/" + path, "import");
        form.locator("[type=file]")
                .setInputFiles(new FilePayload("bill.csv", "text/csv", "part,qty\nservomotor,7\n".getBytes(UTF_8)));
        Windows.press(form, "Preview");
        Windows.sees(plain.locator("h1"), "Preview of bill.csv");
        Lab.ADMIN
                .form("/" + path + "/lines", "form", "line", "part", "connector", "quantity", "2")
                .expect(303);
        Windows.press(plain.locator("main"), "Import");
        Windows.sees(plain.locator("main"), "and so removed: connector");
        assertThat(quantities(path)).containsExactly("1", "2");
        Windows.press(plain.locator("main"), "Import");
        Windows.sees(plain.locator("#lines h2"), "1 line");
    }

    private static Locator open(Page page, String path, String form) {
        page.navigate(path);
        return page.locator("#form-" + form);
    }

    private static void type(Locator form, Map<String, String> values) {
        values.forEach((name, value) -> {
            Locator field = form.locator("[name='" + name + "']");
            switch (field.evaluate("field => field.type").toString()) {
                case "checkbox" -> field.setChecked(!value.isEmpty());
                case "select-one" -> field.selectOption(value);
                default -> field.fill(value);
            }
        });
    }

    private static Map<String, String> valuesAfter(Meeting meeting) {
        Map<String, String> values = new HashMap<>();
        meeting.first().keySet().forEach(name -> values.put(name, ""));
        Object sent = open(scripted, meeting.path(), meeting.form())
                .evaluate("form => Object.fromEntries(new FormData(form))");
        ((Map<?, ?>) sent).forEach((name, value) -> values.put(name.toString(), value.toString()));
        return values;
    }

    private static void save(Locator form) {
        press(form, 303);
    }

    private static void refuse(Locator form) {
        press(form, 409);
    }

    /** Waits until the answer is shown. It uses no button, since presses that come this fast count as a double tap. */
    private static void press(Locator form, int status) {
        Page page = form.page();
        String key = form.locator("[name=once]").inputValue();
        Response answer = page.waitForResponse(
                response -> response.request().method().equals("POST")
                        && !response.url().endsWith("/risks"),
                () -> form.evaluate("form => form.requestSubmit()"));
        assertThat(answer.status()).as(answer.url()).isEqualTo(status);
        // A form that the answer lacks stays, with a banner.
        String stayed = status == 303 ? "" : ", form > .problem.banner";
        page.locator("html:not(:has([name=once][value='" + key + "']))" + stayed)
                .first()
                .waitFor();
        page.waitForLoadState();
    }

    private static String idOf(String path, String json) {
        return Lab.ADMIN.post(path, json).created().get("id").asText();
    }

    private static String prediction(String library, String bill) {
        String path = "predictions/"
                + idOf("predictions", "{'equipment':'Shared','library':'" + library + "','requiredMtbfHours':100}");
        Lab.ADMIN.send("POST", path + "/imports", bill.getBytes(UTF_8)).created();
        return path;
    }

    private static void remove(String prediction, int lineId) {
        Lab.ADMIN
                .form("/" + prediction + "/lines", "form", "line", "lineId", String.valueOf(lineId), "remove", "yes")
                .expect(303);
    }

    private static List<String> quantities(String prediction) {
        return Lab.ADMIN.get(prediction + "/lines").ok().findValuesAsText("quantity");
    }
}
