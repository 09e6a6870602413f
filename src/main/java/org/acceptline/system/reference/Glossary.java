package org.acceptline.system.reference;

import io.quarkus.qute.TemplateExtension;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which labels on the pages lead to which term of the manual's glossary. */
public final class Glossary {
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
}
