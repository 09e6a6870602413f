package org.acceptline.core.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;

/** What in a user's own chain may be a mistake: a state that is never reached or never left, or two names that nearly agree. */
public final class Oddities {
    /** In a larger chain, only the first odd states are compared with the others. */
    private static final int MOST_COMPARED = 300;

    private static final int SHORTEST_TELLING_WORD = 5;
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s_.]+|(?<=\\p{L})-(?=\\p{L})");

    private Oddities() {}

    /** In sentences. */
    public static List<String> of(Model model) {
        Chain chain = model.chain();
        BitSet unreached = new BitSet();
        unreached.set(0, chain.size());
        Arrays.stream(chain.reachable(model.start(), state -> false)).forEach(unreached::clear);
        BitSet stuck = new BitSet();
        IntStream.range(0, chain.size())
                .filter(state -> chain.exitRate(state) == 0)
                .forEach(stuck::set);
        BitSet trapped = new BitSet();
        ClosedClasses.of(chain, model.start()).stream()
                .filter(states -> states.length > 1 && Arrays.stream(states).noneMatch(model.up()::get))
                .flatMapToInt(Arrays::stream)
                .forEach(trapped::set);
        List<String> notes = new ArrayList<>();
        note(notes, "Never reached from the start, and so not used: ", unreached, model);
        note(notes, "No way out of ", stuck, model);
        note(notes, "No way back to an up state from ", trapped, model);
        BitSet odd = new BitSet();
        odd.or(unreached);
        odd.or(stuck);
        slips(model.names(), odd).limit(Words.LONGEST_LIST).forEach(notes::add);
        return notes;
    }

    private static void note(List<String> notes, String opening, BitSet states, Model model) {
        if (!states.isEmpty()) {
            notes.add(opening
                    + Words.list(
                            states.stream()
                                    .limit(Words.LONGEST_LIST)
                                    .mapToObj(state -> Texts.quote(model.names().get(state)))
                                    .toList(),
                            states.cardinality())
                    + ".");
        }
    }

    private static Stream<String> slips(List<String> names, BitSet odd) {
        boolean small = names.size() <= MOST_COMPARED;
        if (!small && odd.isEmpty()) {
            return Stream.empty();
        }
        List<List<String>> words = names.stream()
                .map(name -> BETWEEN_WORDS.splitAsStream(name).toList())
                .toList();
        return (small ? IntStream.range(0, names.size()) : odd.stream().limit(Words.LONGEST_LIST))
                .boxed()
                .flatMap(one -> IntStream.range(0, small ? one : names.size())
                        .filter(other -> other != one
                                && isSlip(words.get(one), words.get(other), odd.get(one) || odd.get(other)))
                        .limit(1)
                        .mapToObj(other -> "Are " + Texts.quote(names.get(other)) + " and "
                                + Texts.quote(names.get(one)) + " one state? They are taken as two."));
    }

    /** Numbers and single letters tell states apart on purpose. So do short words and codes, unless one of the two states is odd. */
    private static boolean isSlip(List<String> one, List<String> other, boolean odd) {
        String joined = String.join("", one);
        if (joined.equalsIgnoreCase(String.join("", other)) && joined.chars().anyMatch(Character::isLetter)) {
            return odd
                    || (joined.length() >= SHORTEST_TELLING_WORD
                            && joined.chars().noneMatch(Character::isDigit));
        }
        int[] differing = one.size() != other.size()
                ? new int[0]
                : IntStream.range(0, one.size())
                        .filter(i -> !one.get(i).equalsIgnoreCase(other.get(i)))
                        .toArray();
        if (differing.length != 1) {
            return false;
        }
        String first = one.get(differing[0]);
        String second = other.get(differing[0]);
        return Math.min(first.length(), second.length()) > 1
                && first.replaceAll("\\D", "").equals(second.replaceAll("\\D", ""))
                && (odd || (isTelling(first) || isTelling(second)))
                && isOneKeyApart(first.toLowerCase(Locale.ROOT), second.toLowerCase(Locale.ROOT));
    }

    private static boolean isTelling(String word) {
        return word.length() >= SHORTEST_TELLING_WORD
                && word.substring(1).chars().allMatch(Character::isLowerCase);
    }

    /** By one that is missed, added or wrong, or two that are swapped. */
    private static boolean isOneKeyApart(String first, String second) {
        int same = Math.max(0, Arrays.mismatch(first.toCharArray(), second.toCharArray()));
        String a = first.substring(same);
        String b = second.substring(same);
        if (a.length() != b.length()) {
            return Math.abs(a.length() - b.length()) == 1 && (a.endsWith(b) || b.endsWith(a));
        }
        return a.regionMatches(1, b, 1, a.length() - 1)
                || (a.charAt(0) == b.charAt(1)
                        && a.charAt(1) == b.charAt(0)
                        && a.regionMatches(2, b, 2, a.length() - 2));
    }
}
