package org.acceptline.analysis.prediction.bill;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.acceptline.analysis.prediction.bill.ReissueNotes.described;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;

/**
 * Pairs a prediction's lines and assemblies with those of its bill's next issue. A setting that a figure depends on
 * passes unasked only to what is beyond doubt the same, and is dropped unasked only if nothing new could be the same.
 */
final class Pairing {
    private static final int MOST_QUESTIONS = 12;
    private static final int MOST_CHOICES = 8;

    private final PartsList present;
    private final List<Integer> ids;
    private final BillOfMaterials bill;
    private final AssemblyMatches assemblies;

    /** The present lines, with their assemblies' new names. */
    private final List<PartLine> old;

    /** The file's lines. Those that are not certainly old ones have the settings of their part. */
    private final List<PartLine> next;

    private final LineMatches matches;
    private final List<Integer> kept;
    private final List<Problem> questions;

    Pairing(PartsList present, List<Integer> ids, BillOfMaterials bill, List<PartLine> read, Answers answers) {
        this.present = present;
        this.ids = ids;
        this.bill = bill;
        assemblies = new AssemblyMatches(present, read, bill.designators(), answers);
        Map<String, String> names = new HashMap<>();
        old = present.lines().stream()
                .map(line -> line.in(names.computeIfAbsent(line.assembly(), assemblies::nameOf)))
                .toList();
        next = new ArrayList<>(read);
        matches = new LineMatches(old, read);
        obey(answers);
        Set<String> missing =
                names.keySet().stream().filter(assemblies::isMissing).collect(toSet());
        boolean wasFlat = names.keySet().equals(Set.of(""));
        matches.pairCertain(index -> !missing.contains(pathOf(index)), line -> wasFlat || isUnplaced(line));
        if (bill.keepsValues() && !old.isEmpty()) {
            Heirs heirs = new Heirs(old, next, matches);
            heirs.ofSplitLines(index -> !missing.contains(pathOf(index)));
            heirs.inNewCopies(bill);
        }
        kept = bill.keepsValues() ? addedByHand() : List.of();
        kept.forEach(matches::drop);
        if (bill.keepsValues() && !old.isEmpty()) {
            giveNewLinesTheSettingsOfTheirParts();
        }
        List<Integer> inDoubt = bill.keepsValues() ? inDoubt() : List.of();
        inDoubt.forEach(matches::drop);
        questions = answers.takeRestAreGone() ? List.of() : ask(inDoubt);
        matches.pairLikely(!read.stream().allMatch(this::isUnplaced));
    }

    /** Tells a line that has no redundancy, though its part had one in that assembly. */
    Predicate<PartLine> lacksItsPartsRedundancy() {
        Function<PartLine, List<String>> partThere =
                line -> List.of(PartsList.key(line.assembly()), LineMatches.part(line));
        Set<List<String>> redundant = old.stream()
                .filter(line -> line.redundancy() != null)
                .map(partThere)
                .collect(toSet());
        return line -> line.redundancy() == null && !redundant.isEmpty() && redundant.contains(partThere.apply(line));
    }

    private String pathOf(int oldIndex) {
        return present.lines().get(oldIndex).assembly();
    }

    /** Whether the file leaves its assembly unsaid. */
    boolean isUnplaced(PartLine line) {
        return line.assembly().isEmpty() && !bill.isNested();
    }

    private Stream<PartLine> fresh() {
        return matches.unpairedNew().mapToObj(next::get);
    }

    private IntStream origins() {
        return IntStream.range(0, next.size()).map(matches::originOf).filter(origin -> origin >= 0);
    }

    private void obey(Answers answers) {
        for (int index = 0; index < old.size(); index++) {
            String option = Answers.LINE + ids.get(index);
            String said = answers.take(option);
            if (Answers.GONE.equals(said)) {
                matches.drop(index);
            } else if (said != null) {
                long number = Numbers.whole(option, said);
                if (number < 1 || number > next.size()) {
                    throw Refusal.invalid(option, "The file has no line " + number + ".");
                }
                if (matches.originOf((int) number - 1) >= 0) {
                    throw Refusal.invalid(
                            option,
                            "Two lines are said to be " + described(next.get((int) number - 1)) + ". Only one can be.");
                }
                matches.pair(index, (int) number - 1);
            }
        }
    }

    /** Where both issues give every line of the bill a designator, one that has none did not come from it. */
    private List<Integer> addedByHand() {
        if (Stream.concat(next.stream(), origins().mapToObj(old::get)).anyMatch(line -> line.reference() == null)) {
            return List.of();
        }
        Set<String> newParts = fresh().map(LineMatches::part).collect(toSet());
        return matches.unpairedOld()
                .filter(index -> old.get(index).reference() == null
                        && !newParts.contains(LineMatches.part(old.get(index)))
                        && !assemblies.isGone(pathOf(index)))
                .boxed()
                .toList();
    }

    /** Only where all the old lines of that part agree. */
    private void giveNewLinesTheSettingsOfTheirParts() {
        Set<PartKind> wanted = fresh().map(PartKind::of).collect(toSet());
        Map<PartKind, Set<PartLine>> settings = old.stream()
                .filter(line -> !wanted.isEmpty() && wanted.contains(PartKind.of(line)))
                .collect(groupingBy(PartKind::of, mapping(Setting::ofThePart, toSet())));
        matches.unpairedNew().forEach(index -> {
            Set<PartLine> found = settings.getOrDefault(PartKind.of(next.get(index)), Set.of());
            if (found.size() == 1) {
                next.set(
                        index,
                        Setting.completed(next.get(index), found.iterator().next(), false));
            }
        });
    }

    /** The unpaired old lines that would change a figure if one of the new lines were they. */
    private List<Integer> inDoubt() {
        List<Setting> lacking = Setting.ofFigures()
                .filter(setting -> fresh().anyMatch(line -> setting.in(line) == null))
                .toList();
        boolean lacksPlace = fresh().anyMatch(this::isUnplaced);
        return matches.unpairedOld()
                .filter(index -> lacking.stream().anyMatch(setting -> setting.in(old.get(index)) != null)
                        || (lacksPlace && isInRedundant(pathOf(index))))
                .boxed()
                .toList();
    }

    private boolean isInRedundant(String path) {
        return !path.isEmpty() && (present.assemblies().containsKey(path) || isInRedundant(PartsList.parentOf(path)));
    }

    /** The keys of the assemblies around these old lines. */
    private Set<String> around(IntPredicate lines) {
        return PartsList.pathsOf(IntStream.range(0, old.size())
                        .filter(lines)
                        .mapToObj(present.lines()::get)
                        .toList())
                .keySet();
    }

    /** An assembly's answer settles most of its lines, so those wait for it. The loss of a redundancy is asked last. */
    private List<Problem> ask(List<Integer> inDoubt) {
        Set<Integer> staying = IntStream.concat(
                        kept.stream().mapToInt(index -> index),
                        IntStream.range(0, next.size())
                                .filter(index -> bill.keepsValues() && isUnplaced(next.get(index)))
                                .map(matches::originOf))
                .boxed()
                .collect(toSet());
        Set<String> stayedIn = around(staying::contains);
        Set<String> left = around(index -> !staying.contains(index));
        Set<String> doubted = around(Set.copyOf(inDoubt)::contains);
        Set<String> survived = around(origins().boxed().collect(toSet())::contains);
        Set<String> unclaimed = Set.copyOf(assemblies.unclaimed());
        boolean fileArrangesAll = bill.arrangements().keySet().containsAll(unclaimed);
        boolean newElsewhere = fresh().anyMatch(line -> !unclaimed.contains(line.assembly()));
        List<String> candidates = new ArrayList<>();
        List<String> dissolved = new ArrayList<>();
        PartsList.pathsOf(present.lines()).forEach((key, path) -> {
            if (assemblies.isOpen(path) && (left.contains(key) || assemblies.hasANamesake(path))) {
                boolean redundant = present.assemblies().containsKey(path);
                if (!unclaimed.isEmpty()
                        && ((redundant && !fileArrangesAll) || doubted.contains(key) || stayedIn.contains(key))) {
                    candidates.add(assemblies.outermostOpen(path));
                } else if (redundant && !stayedIn.contains(key) && (newElsewhere || survived.contains(key))) {
                    dissolved.add(path);
                }
            }
        });
        List<Problem> asked = new ArrayList<>((candidates.isEmpty() && !inDoubt.isEmpty()
                        ? inDoubt.stream().map(this::question)
                        : (candidates.isEmpty() ? dissolved : candidates)
                                .stream().distinct().map(path -> assemblies.question(path, present.redundancyOf(path))))
                .limit(MOST_QUESTIONS)
                .toList());
        if (asked.size() > 1) {
            asked.add(new Problem(
                    Answers.MISSING,
                    "Or answer for all that you leave open, and any further ones.",
                    List.of(new Problem.Choice("They are gone, with what was set for them", Answers.GONE))));
        }
        return asked;
    }

    /** Offers first the new lines that have most in common with it. */
    private Problem question(int index) {
        PartLine line = old.get(index);
        String has = Setting.ofFigures()
                .filter(setting -> setting.in(line) != null)
                .map(setting -> "its " + setting + " (" + setting.textIn(line) + ")")
                .findFirst()
                .orElse("its place in a redundant assembly");
        Stream<Problem.Choice> candidates = matches.unpairedNew()
                .mapToObj(other -> Map.entry(other, likeness(line, next.get(other))))
                .sorted(comparingInt(other -> -other.getValue()))
                .limit(MOST_CHOICES)
                .map(other -> new Problem.Choice(
                        "It is now " + described(bill.lines().get(other.getKey())),
                        String.valueOf(other.getKey() + 1)));
        return new Problem(
                Answers.LINE + ids.get(index),
                "No line of the file is plainly " + described(line) + ". What has become of it?",
                Stream.concat(candidates, Stream.of(new Problem.Choice("It is gone, with " + has, Answers.GONE)))
                        .toList());
    }

    private static int likeness(PartLine old, PartLine line) {
        return (old.reference() != null && old.reference().equals(line.reference()) ? 4 : 0)
                + (old.part().equalsIgnoreCase(line.part()) ? 4 : 0)
                + (Objects.equals(old.details(), line.details()) ? 3 : 0)
                + (old.assembly().equalsIgnoreCase(line.assembly()) ? 2 : 0)
                + (old.quantity() == line.quantity() ? 1 : 0);
    }

    AssemblyMatches assemblies() {
        return assemblies;
    }

    PartLine oldLine(int index) {
        return old.get(index);
    }

    PartLine newLine(int index) {
        return next.get(index);
    }

    /** -1 for a new line. */
    int originOf(int newIndex) {
        return matches.originOf(newIndex);
    }

    /** The old lines that stay though the file lacks them. */
    List<Integer> kept() {
        return kept;
    }

    List<Problem> questions() {
        return questions;
    }
}
