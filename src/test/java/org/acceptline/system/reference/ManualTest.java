package org.acceptline.system.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            assertThat(Stream.concat(
                            Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")),
                            docs.filter(file -> file.toString().endsWith(".md"))))
                    .allSatisfy(page -> assertThat(
                                    LINK.matcher(Files.readString(page)).results())
                            .allSatisfy(link -> {
                                Path target = link.group(1).isEmpty()
                                        ? page
                                        : page.toAbsolutePath().resolveSibling(link.group(1));
                                assertThat(target)
                                        .as("%s in %s", link.group(), page)
                                        .exists();
                                if (link.group(2) != null) {
                                    assertThat(Files.readAllLines(target).stream()
                                                    .filter(line -> line.startsWith("#"))
                                                    .map(line -> new Glossary.Term(line.replaceFirst("#+ ", ""), "")
                                                            .anchor()))
                                            .as("%s in %s", link.group(), page)
                                            .contains(link.group(2));
                                }
                            }));
        }
    }

    @Test
    void everyLabelThatLinksToTheGlossaryFindsItsTerm() {
        assertThat(Glossary.TERMS.stream().map(Glossary.Term::anchor))
                .containsAll(Glossary.NAMED_BY.stream().map(Map.Entry::getValue).toList());
        assertThat(Glossary.glossaryAnchor("Presser's Table 2 (GIMRADA)")).isEqualTo("gimrada");
        assertThat(Glossary.glossaryAnchor("Capacitors")).isNull();
    }

    @Test
    void composePassesOnEveryMailAndSignOnSettingOfTheManual() throws IOException {
        assertThat(Pattern.compile("QUARKUS_(MAILER|OIDC)_[A-Z_]+")
                        .matcher(Files.readString(Path.of("docs/networks.md")))
                        .results()
                        .map(setting -> " " + setting.group() + ":\n"))
                .contains(" QUARKUS_MAILER_TLS:\n")
                .allMatch(Files.readString(Path.of("docker-compose.yml"))::contains);
    }
}
