package org.acceptline.analysis.prediction.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.analysis.prediction.bill.PartKind;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Tells a part's type, among the generic rates, from its designator and its words. The rules are in rates/part-types.txt. */
final class TypeRules {
    private static final Pattern HEADING = Pattern.compile("\\[(.*)] (.*)");
    private static final Pattern RULE = Pattern.compile("([^:?]+)(\\??):(.*)");
    private static final Pattern SHORTHAND = Pattern.compile("([A-Z]+) = (.*)");
    private static final List<Family> FAMILIES = read();

    /** A type, or "-" for none, and the patterns that must all be found. */
    private record Rule(String type, boolean guess, List<Pattern> patterns) {}

    private record Family(Set<String> designators, Pattern words, List<Rule> rules) {}

    private TypeRules() {}

    /** Null for a part that no rule knows, or that the generic rates have no type for. */
    static @Nullable Suggestion suggest(PartKind kind) {
        String text = kind.words();
        List<Family> byDesignator = FAMILIES.stream()
                .filter(family -> family.designators().contains(kind.designator()))
                .toList();
        Optional<Family> byWords = (byDesignator.isEmpty() ? FAMILIES : byDesignator)
                .stream().filter(family -> family.words().matcher(text).find()).findFirst();
        Family family = byWords.or(() -> byDesignator.stream().findFirst()).orElse(null);
        if (family == null) {
            return null;
        }
        for (Rule rule : family.rules()) {
            if (rule.patterns().stream()
                    .allMatch(pattern -> pattern.matcher(text).find())) {
                // One word of a description can mislead, as in "relay driver", and so can a letter with two meanings.
                boolean unsure = byDesignator.isEmpty()
                        || (byWords.isEmpty()
                                && byDesignator.size() > 1
                                && rule.patterns().isEmpty());
                List<Pattern> found = byDesignator.isEmpty()
                        ? Stream.concat(Stream.of(family.words()), rule.patterns().stream())
                                .toList()
                        : rule.patterns();
                return rule.type().equals("-")
                        ? null
                        : new Suggestion(
                                rule.type(),
                                rule.guess() || unsure,
                                basis(byDesignator.isEmpty() ? "" : kind.designator(), found, text));
            }
        }
        return null;
    }

    private static String basis(String designator, List<Pattern> found, String text) {
        return Words.list(Stream.concat(
                        Stream.of(designator)
                                .filter(letters -> !letters.isEmpty())
                                .map(letters -> "designator " + letters),
                        found.stream()
                                .flatMap(pattern ->
                                        pattern.matcher(text).results().limit(1))
                                .map(match -> Texts.quote(match.group())))
                .distinct()
                .toList());
    }

    /** Every type that a rule can suggest. */
    static Stream<String> types() {
        return FAMILIES.stream()
                .flatMap(family -> family.rules().stream())
                .map(Rule::type)
                .filter(type -> !type.equals("-"));
    }

    private static List<Family> read() {
        List<Family> families = new ArrayList<>();
        Map<String, String> shorthands = new HashMap<>();
        for (String line : lines()) {
            Matcher shorthand = SHORTHAND.matcher(line);
            Matcher heading = HEADING.matcher(line);
            Matcher rule = RULE.matcher(line);
            if (shorthand.matches()) {
                shorthands.put(shorthand.group(1), shorthand.group(2));
            } else if (heading.matches()) {
                families.add(new Family(
                        Set.of(heading.group(1).split(" ", -1)), wholeWords(heading.group(2)), new ArrayList<>()));
            } else if (rule.matches()) {
                families.get(families.size() - 1)
                        .rules()
                        .add(new Rule(
                                rule.group(1),
                                !rule.group(2).isEmpty(),
                                Arrays.stream(rule.group(3).split("&", -1))
                                        .map(String::strip)
                                        .filter(words -> !words.isEmpty())
                                        .map(words -> wholeWords(shorthands.getOrDefault(words, words)))
                                        .toList()));
            } else {
                throw new IllegalStateException("Not a rule: " + line);
            }
        }
        return families;
    }

    private static Pattern wholeWords(String words) {
        return Pattern.compile("(?<![^ ])(?:" + words + ")(?![^ ])");
    }

    private static List<String> lines() {
        try (InputStream file = requireNonNull(TypeRules.class.getResourceAsStream("/rates/part-types.txt"))) {
            return new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
