package org.acceptline.system.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.support.Lab;
import org.acceptline.support.Photos;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's API examples as they are printed, with bash and curl. Only the server, the token and the tests' numbers differ. */
class ManualIT {
    private static final Path DOCS = Path.of("docs");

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

    static Stream<String> pagesWithExamples() throws IOException {
        try (Stream<Path> files = Files.list(DOCS)) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name ->
                            name.endsWith(".md") && blocks(name, "sh").anyMatch(block -> block.contains("curl ")))
                    .sorted()
                    .toList()
                    .stream();
        }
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
                                blocks("planning.md", "json").findFirst().orElseThrow())
                        .ok()
                        .get("plans"))
                .isNotEmpty();
        Rig test = Lab.test(100);
        assertThat(test.post(
                                "failures/" + test.log(Rig.failure("A", 1)) + "/review",
                                blocks("review.md", "json").findFirst().orElseThrow())
                        .created()
                        .toString())
                .contains("Cold joint at U7");
    }

    @Test
    void aTermOnAPageLeadsToItsMeaning() {
        try (Page page = Windows.at("/" + Lab.test(100).path(), "viewer")) {
            Windows.follow(page, "Required MTBF");
            Windows.sees(page.locator(":target"), "Mean time between failures");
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
        try {
            return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                    .matcher(Files.readString(DOCS.resolve(page)))
                    .results()
                    .map(block -> block.group(1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
