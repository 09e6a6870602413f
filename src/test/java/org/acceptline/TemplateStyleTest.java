package org.acceptline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the templates, which no formatter reads, to a readable shape. */
class TemplateStyleTest {
    private static final Path TEMPLATES = Path.of("src/main/resources/templates");
    private static final int MAX_COLUMNS = 120;
    private static final Pattern CELL = Pattern.compile("<t[dh]\\b");
    private static final Pattern FIELD =
            Pattern.compile("(?:\\{#(?:field|check)|<(?:input|button|select|textarea))\\b");
    private static final Pattern TERM = Pattern.compile("<dt\\b");
    private static final Pattern BEAN = Pattern.compile("\\b(?:cdi|inject):(\\w+)");

    private record Line(Path file, int number, String text) {
        int columns() {
            return text.codePointCount(0, text.length());
        }

        boolean repeats(Pattern pattern) {
            return pattern.matcher(text).results().count() > 1;
        }
    }

    @Test
    void noLineIsTooWide() throws IOException {
        assertThat(lines()).filteredOn(line -> line.columns() > MAX_COLUMNS).isEmpty();
    }

    @Test
    void noLineHasTwoCells() throws IOException {
        assertThat(lines()).filteredOn(line -> line.repeats(CELL)).isEmpty();
    }

    @Test
    void noLineHasTwoFields() throws IOException {
        assertThat(lines()).filteredOn(line -> line.repeats(FIELD)).isEmpty();
    }

    @Test
    void noLineHasTwoDefinitions() throws IOException {
        assertThat(lines()).filteredOn(line -> line.repeats(TERM)).isEmpty();
    }

    @Test
    void theOnlyBeansNamedAreThese() throws IOException {
        Stream<String> beans = lines().stream()
                .flatMap(line -> BEAN.matcher(line.text()).results())
                .map(match -> match.group(1));
        assertThat(beans.distinct())
                .containsOnly("current", "signers", "backups", "reviews", "evidence", "letterhead", "waiting");
    }

    private static List<Line> lines() throws IOException {
        List<Line> lines = new ArrayList<>();
        try (Stream<Path> paths = Files.walk(TEMPLATES)) {
            for (Path file : paths.filter(Files::isRegularFile).sorted().toList()) {
                List<String> texts = Files.readAllLines(file);
                for (int i = 0; i < texts.size(); i++) {
                    lines.add(new Line(TEMPLATES.relativize(file), i + 1, texts.get(i)));
                }
            }
        }
        assertThat(lines).as("the lines under %s", TEMPLATES).isNotEmpty();
        return lines;
    }
}
