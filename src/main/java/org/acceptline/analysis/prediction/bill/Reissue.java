package org.acceptline.analysis.prediction.bill;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.Redundancy;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a new issue of a bill makes of a prediction's list. Each thing that was set for a line or an assembly follows it,
 * is asked about, or is named as lost.
 */
public final class Reissue {
    static final String GONE = "(gone)";

    /** Before a line's id: the number of the file's line that it now is, or that it is gone. */
    private static final String LINE = "line.";

    /** Answers every question that has no answer of its own. */
    private static final String MISSING = "missing";

    private static final int MOST_QUESTIONS = 12;
    private static final int MOST_CHOICES = 8;

    private final PartsList present;
    private final List<Integer> ids;
    private final BillOfMaterials bill;
    private final List<PartLine> read;
    private final List<PartLine> lines = new ArrayList<>();
    private final List<Integer> origins = new ArrayList<>();
    private final SortedMap<String, Redundancy> arranged = new TreeMap<>();
    private final Map<String, List<String>> notes = new LinkedHashMap<>();
    private final List<Problem> questions = new ArrayList<>();

    private Reissue(PartsList present, List<Integer> ids, BillOfMaterials bill) {
        this.present = present;
        this.ids = ids;
        this.bill = bill;
        read = PartKind.withTypesOf(present.lines(), bill.lines());
    }

    /** The ids are those of the present lines. */
    public static Reissue of(PartsList present, List<Integer> ids, BillOfMaterials bill) {
        Reissue reissue = new Reissue(present, ids, bill);
        if (bill.appends()) {
            reissue.append();
        } else {
            reissue.replace();
        }
        reissue.arrangeAsTheFileSays();
        return reissue;
    }

    private void append() {
        IntStream.range(0, present.lines().size())
                .forEach(index -> add(present.lines().get(index), index));
        read.forEach(line -> add(line, -1));
        arranged.putAll(present.assemblies());
    }

    private void add(PartLine line, int origin) {
        lines.add(Redundancy.NONE.equals(line.redundancy()) ? line.placed(line.assembly(), null) : line);
        origins.add(origin);
    }

    private void replace() {
        AssemblyMatches assemblies = new AssemblyMatches(present.lines(), read, bill.options());
        assemblies.renamed().forEach(rename -> note("The assembly ", rename));
        Map<String, String> names = new HashMap<>();
        List<PartLine> old = present.lines().stream()
                .map(line -> line.in(names.computeIfAbsent(line.assembly(), assemblies::nameOf)))
                .toList();
        LineMatches matches = new LineMatches(old, read);
        obey(old, matches);
        matches.pairThePlain();
        carryValues(old, matches);
        List<Integer> inDoubt = accountForTheRest(old, matches, assemblies);
        Set<String> asked = carryArrangements(assemblies, matches);
        inDoubt.stream()
                .map(index -> present.lines().get(index).assembly())
                .filter(path -> assemblies.hasAdded() && assemblies.isMissing(path))
                .forEach(asked::add);
        if (GONE.equals(bill.options().get(MISSING))) {
            return;
        }
        // An assembly's answer settles most of its lines, so those wait for it.
        asked.stream()
                .map(assemblies::outermostMissing)
                .distinct()
                .limit(MOST_QUESTIONS)
                .forEach(path -> questions.add(assemblies.question(path, present.redundancyOf(path))));
        if (questions.isEmpty()) {
            inDoubt.stream()
                    .limit(MOST_QUESTIONS)
                    .forEach(index -> questions.add(question(index, old.get(index), matches)));
        }
        if (questions.size() > 1) {
            questions.add(new Problem(
                    MISSING,
                    "Or answer for all that you leave open, and any further ones.",
                    List.of(new Problem.Choice("They are gone, with what was set for them", GONE))));
        }
    }

    private void obey(List<PartLine> old, LineMatches matches) {
        for (int index = 0; index < old.size(); index++) {
            String option = LINE + ids.get(index);
            String said = bill.options().get(option);
            if (GONE.equals(said)) {
                matches.drop(index);
            } else if (said != null) {
                long number = Numbers.whole(option, said);
                if (number < 1 || number > read.size() || matches.originOf((int) number - 1) >= 0) {
                    throw Refusal.invalid(
                            option,
                            number < 1 || number > read.size()
                                    ? "The file has no line " + number + "."
                                    : "Two lines are said to be " + described(read.get((int) number - 1))
                                            + ". Only one can be.");
                }
                matches.pair(index, (int) number - 1);
                note("As you said, ", described(old.get(index)) + " is now " + described(read.get((int) number - 1)));
            }
        }
    }

    private void carryValues(List<PartLine> old, LineMatches matches) {
        Map<PartKind, List<PartLine>> byKind = old.stream().collect(groupingBy(PartKind::of));
        for (int index = 0; index < read.size(); index++) {
            int origin = matches.originOf(index);
            PartLine line = origin < 0 ? read.get(index) : typedLike(read.get(index), old.get(origin));
            List<PartLine> alike = byKind.getOrDefault(PartKind.of(line), List.of());
            PartLine whole = origin >= 0
                    ? completedBy(line, old.get(origin), true)
                    : alike.size() == 1 ? completedBy(line, alike.get(0), false) : line;
            if (origin < 0 && bill.keepsValues() && !whole.equals(line)) {
                note(
                        "New, and given the own rate or other values that the same part has elsewhere in the list: ",
                        nameOf(line));
            } else if (!whole.equals(line)) {
                note(
                        "The present rates or other values are " + (bill.keepsValues() ? "kept for " : "lost for "),
                        nameOf(line));
            }
            if (!bill.keepsValues() && !whole.arrangement().equals(line.arrangement())) {
                note("The redundancy is lost for ", nameOf(line));
            }
            Double was = origin < 0 ? null : old.get(origin).repairHours();
            Double given = line.repairHours();
            // It may come from an assembly's row, so the line's own row does not show it.
            if (was != null && given != null && !given.equals(was)) {
                note(
                        "The file changes the repair time of ",
                        nameOf(line) + " from " + Words.figure(was) + " h to " + Words.figure(given) + " h");
            }
            add(bill.keepsValues() ? whole : line, origin);
        }
    }

    /** A confirmed type stands while the bill only says more of the same part. */
    private PartLine typedLike(PartLine line, PartLine old) {
        String type = old.partType();
        if (type == null) {
            return line;
        }
        if (LineMatches.part(line).equals(LineMatches.part(old)) && LineMatches.saysAllOf(line, old)) {
            return line.withType(type);
        }
        if (line.partType() == null) {
            note("The part has changed, so its confirmed type is not kept for ", nameOf(line));
        }
        return line;
    }

    /** Keeps or names each old line that the file lacks. Gives those that one of its new lines may be, where that would matter. */
    private List<Integer> accountForTheRest(List<PartLine> old, LineMatches matches, AssemblyMatches assemblies) {
        Set<Integer> paired = new HashSet<>(origins);
        Set<Integer> open = matches.unpairedOld().boxed().collect(toSet());
        Set<String> newParts =
                matches.unpairedNew().mapToObj(read::get).map(LineMatches::part).collect(toSet());
        // One stands for all that have the same fields filled, as there can be 200,000.
        Collection<PartLine> fresh = matches.unpairedNew()
                .mapToObj(index -> lines.get(index)
                        .placed(lines.get(index).assembly(), read.get(index).redundancy()))
                .collect(toMap(Reissue::filled, line -> line, (first, other) -> first))
                .values();
        // Where the file gives every line a designator, one that has none did not come from it.
        boolean keepsUnplaced = bill.keepsValues() && read.stream().allMatch(line -> line.reference() != null);
        List<Integer> inDoubt = new ArrayList<>();
        for (int index = 0; index < old.size(); index++) {
            PartLine line = old.get(index);
            if (paired.contains(index)) {
                continue;
            }
            boolean isOpen = open.contains(index)
                    && !assemblies.isGone(present.lines().get(index).assembly());
            if (isOpen && keepsUnplaced && line.reference() == null && !newParts.contains(LineMatches.part(line))) {
                add(line, index);
                note("Not in the file, and kept since they have no designator: ", nameOf(line));
                continue;
            }
            note(
                    "Changed or not in the file, and so removed: ",
                    nameOf(line)
                            + (line.redundancy() == null
                                    ? ""
                                    : " (" + line.arrangement().text() + ")"));
            boolean inRedundant = isInRedundant(present.lines().get(index).assembly());
            if (isOpen && bill.keepsValues() && fresh.stream().anyMatch(one -> wouldChange(one, line, inRedundant))) {
                inDoubt.add(index);
            }
        }
        return inDoubt;
    }

    private boolean isInRedundant(String path) {
        return !path.isEmpty() && (present.assemblies().containsKey(path) || isInRedundant(PartsList.parentOf(path)));
    }

    /** Whether a figure depends on this new line's being the old one. */
    private boolean wouldChange(PartLine line, PartLine old, boolean inRedundant) {
        PartLine whole = completedBy(line, old, true);
        return !filled(whole)
                        .subList(1, filled(whole).size())
                        .equals(filled(line).subList(1, filled(line).size()))
                || (inRedundant && !whole.assembly().equals(line.assembly()));
    }

    /** Its assembly, and then the values that bear on a figure. */
    private static List<Boolean> filled(PartLine line) {
        return List.of(
                !line.assembly().isEmpty(),
                line.stress() != null,
                line.ownRate() != null,
                line.redundancy() != null,
                line.quality() != null,
                line.repairHours() != null);
    }

    /** Gives the redundant assemblies that have to be asked about. */
    private Set<String> carryArrangements(AssemblyMatches assemblies, LineMatches matches) {
        Map<String, String> paths = PartsList.pathsOf(lines);
        Set<String> strays = Set.copyOf(present.strays());
        Set<String> newParts =
                matches.unpairedNew().mapToObj(read::get).map(LineMatches::part).collect(toSet());
        Set<Integer> paired = new HashSet<>(origins);
        // Those with a line that is, or may be, still in the file.
        Map<String, String> surviving = PartsList.pathsOf(IntStream.range(
                        0, present.lines().size())
                .filter(index -> paired.contains(index)
                        || newParts.contains(LineMatches.part(present.lines().get(index))))
                .mapToObj(present.lines()::get)
                .toList());
        Set<String> asked = new LinkedHashSet<>();
        present.assemblies().forEach((path, redundancy) -> {
            String name = paths.get(PartsList.key(assemblies.nameOf(path)));
            if (name != null) {
                if (!redundancy.equals(arranged.computeIfAbsent(name, none -> redundancy))) {
                    throw Refusal.invalid(
                            AssemblyMatches.OPTION + path,
                            Texts.quote(name) + " would have two redundancies. Set one of them to series first.");
                }
            } else if (strays.contains(path)) {
                arranged.put(path, redundancy);
            } else {
                note("No longer an assembly, so its redundancy is dropped: ", path + " (" + redundancy.text() + ")");
                if (!assemblies.isGone(path) && (assemblies.hasAdded() || surviving.containsKey(PartsList.key(path)))) {
                    asked.add(path);
                }
            }
        });
        return asked;
    }

    private void arrangeAsTheFileSays() {
        Map<String, String> paths = PartsList.pathsOf(lines);
        bill.arrangements().forEach((given, redundancy) -> {
            String path = paths.get(PartsList.key(given));
            Redundancy was = path == null ? null : arranged.put(path, redundancy);
            if (path == null && redundancy.copies() > 1) {
                note("No fitted line is in it, so its redundancy is not used: ", given);
            } else if (was != null && !was.equals(redundancy)) {
                note("The file changes the redundancy of ", path + " from " + was.text() + " to " + redundancy.text());
            }
        });
        arranged.values().removeIf(Redundancy.NONE::equals);
        arranged.keySet().stream().filter(bill::takesTogether).findFirst().ifPresent(path -> {
            throw Refusal.invalid(
                    "file",
                    Texts.quote(path)
                            + " has a redundancy, and the file has many of it. Give the file a column redundancy, with that of each, or with series.");
        });
        arranged.forEach((path, redundancy) -> note("Redundant assemblies: ", path + " (" + redundancy.text() + ")"));
    }

    /** Offers first the new lines that have most in common with it. */
    private Problem question(int index, PartLine line, LineMatches matches) {
        String has = Stream.of(
                        line.redundancy() == null
                                ? null
                                : "its redundancy (" + line.arrangement().text() + ")",
                        line.ownRate() == null ? null : "its own rate",
                        line.stress() == null ? null : "its stress")
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("what was set for it");
        Stream<Problem.Choice> candidates = matches.unpairedNew()
                .mapToObj(other -> Map.entry(other, likeness(line, read.get(other))))
                .sorted(comparingInt(other -> -other.getValue()))
                .limit(MOST_CHOICES)
                .map(other -> new Problem.Choice(
                        "It is now " + described(read.get(other.getKey())), String.valueOf(other.getKey() + 1)));
        return new Problem(
                LINE + ids.get(index),
                "The file has no line " + described(line) + ". What has become of it?",
                Stream.concat(candidates, Stream.of(new Problem.Choice("It is gone, with " + has, GONE)))
                        .toList());
    }

    private static int likeness(PartLine old, PartLine line) {
        return (old.reference() != null && old.reference().equals(line.reference()) ? 4 : 0)
                + (old.part().equalsIgnoreCase(line.part()) ? 4 : 0)
                + (old.assembly().equalsIgnoreCase(line.assembly()) ? 2 : 0)
                + (old.quantity() == line.quantity() ? 1 : 0);
    }

    /** A rate, a quality level and a repair time belong to a part wherever it is. The rest belongs to its place. */
    private PartLine completedBy(PartLine line, PartLine old, boolean samePlace) {
        PartLine placed = samePlace ? old : line;
        return new PartLine(
                line.assembly().isEmpty() && !bill.isNested() ? placed.assembly() : line.assembly(),
                line.reference(),
                line.part(),
                line.quantity(),
                either(line.stress(), placed.stress()),
                either(line.ownRate(), old.ownRate()),
                line.ownRate() == null && old.ownRate() != null ? old.source() : line.source(),
                either(line.redundancy(), placed.redundancy()),
                line.critical() || placed.critical(),
                either(line.life(), placed.life()),
                line.details(),
                line.partType(),
                either(line.quality(), old.quality()),
                either(line.repairHours(), old.repairHours()));
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }

    private static String nameOf(PartLine line) {
        return Words.shortened(requireNonNullElse(line.reference(), line.part()), 40);
    }

    private static String described(PartLine line) {
        return "“" + (line.reference() == null ? "" : nameOf(line) + ", ") + line.quantity() + " × "
                + Words.shortened(line.part(), 60) + "”" + (line.assembly().isEmpty() ? "" : " in " + line.assembly());
    }

    private void note(String opening, String name) {
        notes.computeIfAbsent(opening, first -> new ArrayList<>()).add(name);
    }

    public PartsList parts() {
        return new PartsList(lines, arranged);
    }

    /** For each line, the index of the present one that it is; -1 if it is new. */
    public List<Integer> origins() {
        return origins;
    }

    /** What becomes of the values, lines and assemblies that the file does not have. */
    public List<String> notes() {
        return notes.entrySet().stream()
                .map(note -> note.getKey() + Words.list(note.getValue()) + ".")
                .toList();
    }

    public List<Problem> questions() {
        return questions;
    }

    public void requireAnswers() {
        if (!questions.isEmpty()) {
            throw BillOfMaterials.instructing(Refusal.Kind.INVALID, questions);
        }
    }
}
