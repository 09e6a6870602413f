package org.acceptline.system.reference;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
    private static final String LINK = "]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)";

    @Test
    void everyLinkLeadsToAFileAndAHeading() {
        assertThat(Stream.concat(Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")), files("docs", ".md")))
                .allSatisfy(page -> assertThat(found(LINK, read(page))).allSatisfy(link -> {
                    Path target = link.group(1).isEmpty()
                            ? page
                            : page.toAbsolutePath().resolveSibling(link.group(1));
                    assertThat(target).as("%s in %s", link.group(), page).exists();
                    if (link.group(2) != null) {
                        assertThat(anchors(target))
                                .as("%s in %s", link.group(), page)
                                .contains(link.group(2));
                    }
                }));
    }

    @Test
    void onTheServerEveryLinkStaysInTheManualAndFindsItsPlace() {
        assertThat(pages())
                .allSatisfy(page -> assertThat(found("(?:href|src)=\"(?!https?:)([^\"]*)\"", html(page)))
                        .allSatisfy(link -> assertServed(link.group(1))));
    }

    @Test
    void theContentsLeadToEveryPageAndEveryPictureIsShown() {
        assertThat(pages())
                .filteredOn(page -> !page.equals(Manual.CONTENTS))
                .allMatch(page -> html(Manual.CONTENTS).contains("manual/" + page + "\""));
        String all = read(Path.of("README.md")) + text(files("docs", ".md"));
        assertThat(files("docs/pictures", ".png")).allMatch(file -> all.contains("pictures/" + file.getFileName()));
    }

    @Test
    void everyPagesHelpOpensASection() throws IOException {
        assertThat(Files.readAllLines(Path.of("src/test/resources/routes.txt")).stream()
                        .filter(route -> route.contains(" GET ") && !route.contains("/api/v1"))
                        .map(route -> route.replaceFirst(".* ", "").replaceAll("\\{\\w+}", "7"))
                        .filter(path -> !path.matches("/(sign-in|setup|sso|sender|progress|q/|manual|glossary).*")))
                .hasSizeGreaterThan(40)
                .allSatisfy(path -> {
                    assertThat(Help.helpAddress(path)).as(path).startsWith("manual/");
                    assertServed(Help.helpAddress(path));
                });
        assertThat(Help.helpAddress("/tests/7/rig")).isEqualTo("manual/guide/rig");
        assertThat(Help.helpAddress("/tests/7/entries/3/review")).isEqualTo("manual/guide/review");
    }

    /** A bold sentence that opens a paragraph is a heading of sorts, and no label. */
    @Test
    void whatTheGuideSetsInBoldIsOnThePages() {
        String product = (text(files("src/main/resources/templates", ".html"))
                        + text(files("src/main/resources/META-INF", ".js"))
                        + text(files("src/main/java", ".java")))
                .replaceAll("\\s+", " ");
        assertThat(found("\\*\\*([^*]+)\\*\\*", text(files("docs/guide", ".md")))
                        .map(bold -> bold.group(1))
                        .filter(label -> !label.endsWith("."))
                        .distinct())
                .hasSizeGreaterThan(100)
                .filteredOn(label -> !product.contains(label))
                // Its second word is the test's measure.
                .containsExactly("Log hours");
    }

    @Test
    void everyLabelThatLinksToTheGlossaryFindsItsTerm() {
        Glossary.NAMED_BY.forEach(named -> assertServed("manual/reference/glossary#" + named.getValue()));
        assertThat(Glossary.glossaryAnchor("Presser's Table 2 (GIMRADA)")).isEqualTo("gimrada");
        assertThat(Glossary.glossaryAnchor("Capacitors")).isNull();
    }

    @Test
    void composePassesOnEveryMailAndSignOnSettingOfTheManual() {
        assertThat(found("QUARKUS_(MAILER|OIDC)_[A-Z_]+", read(Path.of("docs/reference/networks.md")))
                        .map(setting -> " " + setting.group() + ":\n"))
                .contains(" QUARKUS_MAILER_TLS:\n")
                .allMatch(read(Path.of("docker-compose.yml"))::contains);
    }

    private static void assertServed(String address) {
        assertThat(address).matches("manual(/(guide|reference|pictures)/[a-z-]+(\\.png)?)?(#.+)?");
        List<String> parts = List.of(address.replaceFirst("manual/?", "").split("#", -1));
        if (address.endsWith(".png")) {
            assertThat(Manual.file(parts.get(0))).isNotEmpty();
        } else {
            assertThat(html(parts.get(0).isEmpty() ? Manual.CONTENTS : parts.get(0)))
                    .as(address)
                    .contains(parts.size() > 1 ? "id=\"" + parts.get(1) + "\"" : "<h1");
        }
    }

    private static String html(String page) {
        return Manual.page(page).html().getValue();
    }

    /** By their names on the server. */
    static List<String> pages() {
        return files("docs", ".md")
                .map(file -> Path.of("docs").relativize(file).toString().replace(".md", ""))
                .filter(page -> !page.equals("architecture"))
                .toList();
    }

    /** As a viewer of Markdown makes them. */
    private static Stream<String> anchors(Path page) {
        return found("(?m)^#+ (.*)", read(page))
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^a-z0-9 -]", "")
                        .replace(' ', '-'));
    }

    static Stream<MatchResult> found(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results();
    }

    private static Stream<Path> files(String folder, String ending) {
        try (Stream<Path> files = Files.walk(Path.of(folder))) {
            return files.filter(file -> file.toString().endsWith(ending)).sorted().toList().stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String text(Stream<Path> files) {
        return files.map(ManualTest::read).collect(joining("\n"));
    }

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
