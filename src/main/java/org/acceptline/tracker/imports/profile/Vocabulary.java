package org.acceptline.tracker.imports.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.acceptline.core.input.Texts;
import org.acceptline.formats.tables.TableFile;

/** The groups of words in {@code imports/words.txt}. */
public final class Vocabulary {
    private static final Pattern LATIN_ACCENTS = Pattern.compile("[\\u0300-\\u036f]");
    private static final Map<String, Set<String>> GROUPS = load();
    private static final Map<String, Pattern> MENTIONS = new ConcurrentHashMap<>();

    private Vocabulary() {}

    /** Text as the groups hold it: without letter case, accents or punctuation. */
    public static String plain(String text) {
        String words = TableFile.words(text.substring(0, Math.min(text.length(), Texts.NAME)));
        return LATIN_ACCENTS
                .matcher(Normalizer.normalize(words, Normalizer.Form.NFD))
                .replaceAll("");
    }

    /** The words of these groups, surest first. */
    public static List<String> of(String... groups) {
        return Arrays.stream(groups).flatMap(group -> wordsOf(group).stream()).toList();
    }

    /** Whether the plain text is, as a whole, a word of one of the groups. */
    public static boolean is(String plain, String... groups) {
        for (String group : groups) {
            if (wordsOf(group).contains(plain)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the plain text has a word of one of the groups in it. */
    public static boolean mentions(String plain, String... groups) {
        return Arrays.stream(groups)
                .anyMatch(group -> finder(group).matcher(plain).find());
    }

    public static String without(String plain, String... groups) {
        String rest = plain;
        for (String group : groups) {
            rest = finder(group).matcher(rest).replaceAll(" ");
        }
        return rest.strip();
    }

    private static Set<String> wordsOf(String group) {
        return requireNonNull(GROUPS.get(group), group);
    }

    /** Japanese has no spaces, so its words are found anywhere. */
    private static Pattern finder(String group) {
        return MENTIONS.computeIfAbsent(
                group,
                name -> Pattern.compile(wordsOf(name).stream()
                        .map(word -> (word.charAt(0) >= '\u3000' ? "%s" : "(?<![^ ])%s(?![^ ])")
                                .formatted(word.replace("*", "\\S*")))
                        .collect(joining("|"))));
    }

    private static Map<String, Set<String>> load() {
        Map<String, Set<String>> groups = new HashMap<>();
        try (InputStream file = requireNonNull(Vocabulary.class.getResourceAsStream("/imports/words.txt"))) {
            new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> line.matches("[^#].*: .*"))
                    .forEach(line -> {
                        String[] parts = line.split(": ", 2);
                        for (String word : parts[1].split("\\|", -1)) {
                            groups.computeIfAbsent(parts[0], name -> new LinkedHashSet<>())
                                    .add(Arrays.stream(word.split("\\*", -1))
                                            .map(Vocabulary::plain)
                                            .collect(joining("*")));
                        }
                    });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return groups;
    }
}
