package org.acceptline.system.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.qute.TemplateExtension;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The manual's glossary, which the build copies into the jar. Each term is a heading with a paragraph of plain text. */
public final class Glossary {
    public static final List<Term> TERMS = read();

    /** The first that fits counts. */
    static final List<Map.Entry<Pattern, String>> NAMED_BY = List.of(
            named("GIMRADA", "gimrada"),
            named("Producer's risk", "producers-risk"),
            named("Consumer's risk", "consumers-risk"),
            named("(Lower|Upper) bound", "confidence-bound"),
            named("^Counted failures|^Classification", "classification"),
            named("^Cap\\b", "cap"),
            named("^Chance of passing", "chance-of-passing"),
            named("^Critical time", "critical-time"),
            named("^Burn-in", "burn-in"),
            named("^Acceleration|[Ll]east factor", "acceleration-factor"),
            named("Laplace", "laplace-test"),
            named("^Weibull shape", "weibull-shape"),
            named("[Ff]ingerprint", "fingerprint"),
            named("^Discrimination", "discrimination-ratio"),
            named("\\bFIT\\b", "fit"),
            named("MTTR", "mttr"),
            named("MTBF|between failures", "mtbf"),
            named("^Plan$", "plan"));

    public record Term(String name, String meaning) {
        /** As a Markdown viewer makes it, so that one link serves the manual and the page. */
        public String anchor() {
            return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9 -]", "").replace(' ', '-');
        }
    }

    private Glossary() {}

    /** The anchor of the term that a label names; null if it names none. */
    @TemplateExtension
    public static @Nullable String glossaryAnchor(String label) {
        return NAMED_BY.stream()
                .filter(named -> named.getKey().matcher(label).find())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    private static Map.Entry<Pattern, String> named(String words, String anchor) {
        return Map.entry(Pattern.compile(words), anchor);
    }

    private static List<Term> read() {
        try (InputStream in = Glossary.class.getResourceAsStream("/manual/glossary.md")) {
            return Pattern.compile("(?m)^## ")
                    .splitAsStream(new String(in.readAllBytes(), UTF_8))
                    .skip(1)
                    .map(section -> section.split("\n", 2))
                    .map(parts -> new Term(parts[0].strip(), parts[1].strip().replaceAll("\\s+", " ")))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
