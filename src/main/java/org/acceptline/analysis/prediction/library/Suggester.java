package org.acceptline.analysis.prediction.library;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.analysis.prediction.bill.PartKind;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.formats.tables.TableFile;
import org.jspecify.annotations.Nullable;

/** Suggests part types from one library. */
public final class Suggester {
    private record Type(String name, Set<String> words) {}

    private final RateLibrary library;
    private final Map<String, List<Type>> byFirstWord = new HashMap<>();

    /** The library is without users' names for its types. */
    public Suggester(RateLibrary library) {
        this.library = library;
        for (String name : library.typeNames()) {
            Set<String> words = wordsOf(TableFile.wordsOutsideBrackets(name));
            words.stream()
                    .findFirst()
                    .ifPresent(first -> byFirstWord
                            .computeIfAbsent(first, word -> new ArrayList<>())
                            .add(new Type(name, words)));
        }
    }

    public @Nullable Suggestion suggest(PartKind kind) {
        Suggestion generic = TypeRules.suggest(kind);
        if (generic != null && (generic.partType().equals(PartLine.NOT_COUNTED) || library.knows(generic.partType()))) {
            return generic;
        }
        // The rules know the generic rates, so where they are silent a word in common would only mislead.
        return library.name().equals(GenericRates.NAME) ? null : byName(kind, generic);
    }

    /** The type with the longest name whose every word is in the line or in its generic type, unless two are as long. */
    private @Nullable Suggestion byName(PartKind kind, @Nullable Suggestion generic) {
        Set<String> implied = wordsOf(generic == null ? "" : TableFile.wordsOutsideBrackets(generic.partType()));
        Set<String> words = wordsOf(kind.words());
        words.addAll(implied);
        List<Type> fitting = words.stream()
                .flatMap(word -> byFirstWord.getOrDefault(word, List.of()).stream())
                .filter(type -> words.containsAll(type.words()))
                .sorted(comparingInt(type -> -type.words().size()))
                .toList();
        if (fitting.isEmpty()
                || (fitting.size() > 1
                        && fitting.get(0).words().size()
                                == fitting.get(1).words().size())) {
            return null;
        }
        Type best = fitting.get(0);
        return generic != null && implied.containsAll(best.words())
                ? new Suggestion(best.name(), generic.guess(), generic.basis())
                : new Suggestion(best.name(), true, "the words of its name");
    }

    /** In order, and each in the singular. */
    private static Set<String> wordsOf(String words) {
        return Arrays.stream(words.split(" ", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> word.length() > 2 && word.endsWith("s") ? word.substring(0, word.length() - 1) : word)
                .collect(toCollection(LinkedHashSet::new));
    }
}
