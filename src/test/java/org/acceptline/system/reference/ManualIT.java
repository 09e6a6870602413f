package org.acceptline.system.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.WaitForSelectorState;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.acceptline.support.Lab;
import org.acceptline.support.Photos;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's API examples as they are printed, with bash and curl. Only the server, the token and the tests' numbers differ. */
class ManualIT {
    /** Test 1 of a page is the first that it makes, or else the one that it is given. Any refusal ends the page. */
    private static final String PRELUDE = """
        set -e
        made=()
        curl() {
          local words=() word answer
          for word in "$@"; do
            if [[ $word =~ ^(http.*/tests/)([0-9]+)(.*)$ ]]; then
              word=${BASH_REMATCH[1]}${made[BASH_REMATCH[2] - 1]:-$given}${BASH_REMATCH[3]}
            elif [[ $word =~ ^(http.*/records/)1(.*)$ ]]; then
              word=${BASH_REMATCH[1]}$record${BASH_REMATCH[2]}
            fi
            words+=("$word")
          done
          answer=$(command curl -sS --noproxy '*' -w ' %{http_code}' "${words[@]}")
          echo "$answer"
          [[ $answer =~ \\ 20[01]$ ]] || exit 1
          if [[ $answer =~ \\"token\\":\\"([^\\"]+) ]]; then token=${BASH_REMATCH[1]}; fi
          if [[ " $* " == *"/tests -d "* && $answer =~ \\"id\\":([0-9]+) ]]; then made+=("${BASH_REMATCH[1]}"); fi
          if [[ " $* " == *"/records -d "* && $answer =~ \\"id\\":([0-9]+) ]]; then record=${BASH_REMATCH[1]}; fi
        }
        """;

    @TempDir
    Path folder;

    static Stream<String> pagesWithExamples() {
        return ManualTest.pages().stream()
                .filter(page -> blocks(page, "sh").anyMatch(block -> block.contains("curl ")));
    }

    @ParameterizedTest
    @MethodSource("pagesWithExamples")
    void everyRequestOfAPageSucceeds(String page) throws Exception {
        Rig given = Lab.test(100, "'units':['SN-1','SN-2']");
        given.log(Rig.failure("SN-1", 1));
        Files.writeString(folder.resolve("week.csv"), "Date,Unit,Hours\n2026-02-20,SN-1,8\n");
        Files.write(folder.resolve("joint.jpg"), Photos.quartered("jpg", 40, 30));
        String examples =
                blocks(page, "sh").filter(block -> block.contains("curl ")).collect(joining("\n"));
        ProcessBuilder bash = new ProcessBuilder(
                        "bash",
                        "-c",
                        PRELUDE
                                + examples.replace("http://127.0.0.1:8080", Lab.SERVER.address())
                                        .replaceAll("curl -u (\\w+)", "curl -u '$1:" + Lab.PASSWORD + "'")
                                        .replace("acl_…", "$token")
                                        .replace("YOUR PASSWORD", Lab.PASSWORD)
                                        .replace("\"testId\": 1", "\"testId\": " + given.id()))
                .directory(folder.toFile())
                .redirectErrorStream(true);
        bash.environment()
                .putAll(Map.of(
                        "given",
                        String.valueOf(given.id()),
                        "api",
                        Lab.SERVER.address() + "/api/v1",
                        "auth",
                        "Authorization: " + Lab.ADMIN.headers().get("Authorization")));
        Process run = bash.start();
        String answers = new String(run.getInputStream().readAllBytes(), UTF_8);
        assertThat(run.waitFor()).as(answers).isZero();
        assertThat(answers.lines()).hasSize((int)
                examples.lines().filter(line -> line.startsWith("curl ")).count());
    }

    @Test
    void theBodiesThatItPrintsAreTaken() {
        assertThat(Lab.VIEWER
                        .post(
                                "calculations/plans-that-fit",
                                blocks("reference/planning", "json").findFirst().orElseThrow())
                        .ok()
                        .get("plans"))
                .isNotEmpty();
        Rig test = Lab.test(100);
        assertThat(test.post(
                                "failures/" + test.log(Rig.failure("A", 1)) + "/review",
                                blocks("reference/review", "json").findFirst().orElseThrow())
                        .created()
                        .toString())
                .contains("Cold joint at U7");
    }

    /** From the clause to the commands, with the guide's own rows and figures. The jar stands in for bin/run, which would build. */
    @Test
    void theFirstTestAndTheCommandsGoAsTheGuideSays() throws Exception {
        try (Page page = Windows.at("/tests/new", "manager")) {
            Windows.follow(page, "An MTBF at a confidence");
            page.getByLabel("Name of the test").fill("Pump, lot 1");
            page.getByLabel("Required MTBF, hours").fill("200");
            page.getByLabel("Confidence, %").fill("80");
            page.getByLabel("Serial numbers").fill("SN-1..SN-4");
            page.getByLabel("Time allowed").fill("5 weeks");
            page.waitForResponse(
                    answer -> answer.url().endsWith("/tests/new"),
                    () -> Windows.press(page.locator("main"), "Find plans"));
            page.locator("form.htmx-request")
                    .waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.DETACHED));
            page.locator("#risks button").first().press("Enter");
            page.locator("#logging")
                    .getByText("Import", new Locator.GetByTextOptions().setExact(true))
                    .click();
            page.getByText("Paste rows").click();
            page.getByLabel("Rows copied")
                    .fill(blocks("guide/first-test", "csv").findFirst().orElseThrow());
            Windows.press(page.locator("main"), "Preview pasted rows");
            Windows.press(page.locator("#outcome"), "Import");
            page.locator(".test-tabs").waitFor();
            Windows.sees(page.locator("#verdict"), "1,090.48");
            Windows.openTab(page, "Rig");
            page.locator("[data-select=all]").click();
            Locator bar = Windows.bar(page, "shift");
            bar.getByLabel("Hours run").fill("10");
            Windows.press(bar, "Log hours");
            Windows.sees(page.locator("#verdict-line"), "Accept");
            Windows.openTab(page, "Record");
            page.getByLabel("Your password").fill(Lab.PASSWORD);
            Windows.press(page.locator("main"), "Sign");
            page.waitForDownload(() ->
                            page.locator("a[href*='records/'][href$='.json']").click())
                    .saveAs(folder.resolve("AR-000001.json"));
        }
        // A lab of its own, since other tests spoil logs in the shared one.
        Map<String, String> settings = Lab.ownDatabase(folder.resolve("lab"));
        ServerProcess.ready(settings).close();
        ProcessBuilder bash = new ProcessBuilder(
                        "bash",
                        "-ec",
                        Stream.of("guide/sign", "guide/server")
                                .flatMap(page -> blocks(page, "sh"))
                                .collect(joining())
                                .replaceAll(
                                        "bin/run|java -jar acceptline.jar",
                                        Matcher.quoteReplacement(ServerProcess.commandLine())))
                .directory(folder.toFile())
                .redirectErrorStream(true);
        bash.environment().putAll(settings);

        Process run = bash.start();
        String said = new String(run.getInputStream().readAllBytes(), UTF_8);
        assertThat(run.waitFor()).as(said).isZero();
        assertThat(said).contains("ACCEPT", "Restored", "Acceptline 0.");
    }

    @Test
    void helpOpensThePagesOwnSectionWithItsPictures() {
        try (Page page = Windows.at("/" + Lab.test(100).path() + "/timeline", "viewer")) {
            page.setViewportSize(360, 700);
            Windows.follow(page, "Help");
            Windows.sees(page.locator(":target"), "Mend the timeline");
            assertThat(page.evaluate("[...document.querySelectorAll('.manual img')].map(one => one.naturalWidth > 0)"))
                    .isEqualTo(List.of(true, true));
            Windows.assertAccessible(page);
        }
        Lab.VIEWER.get("/manual/guide/nothing").expect(404);
    }

    @Test
    void aTermOnAPageLeadsToItsMeaning() {
        try (Page page = Windows.at("/" + Lab.test(100).path(), "viewer")) {
            Windows.follow(page, "Required MTBF");
            Windows.sees(page.locator(":target + p"), "Mean time between failures");
            Windows.assertAccessible(page);
        }
    }

    @Test
    void theReferencePageShowsTheDocumentWithNothingFromAnotherHost() {
        try (Page page = Windows.at("/", "viewer")) {
            List<String> trouble = new ArrayList<>();
            page.onRequest(request -> {
                if (!request.url().startsWith(Lab.SERVER.address())) {
                    trouble.add(request.url());
                }
            });
            page.navigate("/api/reference");
            page.getByText("The log", new Page.GetByTextOptions().setExact(true))
                    .click();
            Windows.sees(page.locator("#reference"), "Log runs, failures, trials and staged repairs, all or none");
            assertThat(trouble).isEmpty();
        }
    }

    private static Stream<String> blocks(String page, String language) {
        return ManualTest.found("(?s)```" + language + "\n(.*?)```", ManualTest.read(Path.of("docs", page + ".md")))
                .map(block -> block.group(1));
    }
}
