package org.acceptline.analysis.prediction.bill;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.Redundancy;

/** What a new issue of a bill makes of a prediction's list, with a note of each thing that it changes. */
public final class Reissue {
    private final PartsList present;
    private final BillOfMaterials bill;
    private final List<PartLine> read;
    private final List<PartLine> lines = new ArrayList<>();
    private final List<Integer> origins = new ArrayList<>();
    private final SortedMap<String, Redundancy> arranged = new TreeMap<>();
    private final SortedMap<String, String> designators = new TreeMap<>();
    private final ReissueNotes notes = new ReissueNotes();
    private List<Problem> questions = List.of();

    private Reissue(PartsList present, BillOfMaterials bill) {
        this.present = present;
        this.bill = bill;
        read = PartKind.withTypesOf(present.lines(), bill.lines());
    }

    /** The ids are those of the present lines. */
    public static Reissue of(PartsList present, List<Integer> ids, BillOfMaterials bill) {
        Reissue reissue = new Reissue(present, bill);
        Answers answers = new Answers(bill.options());
        if (bill.appends()) {
            reissue.append();
        } else {
            reissue.replace(new Pairing(present, ids, bill, reissue.read, answers));
        }
        reissue.arrangeAsTheFileSays();
        answers.left().forEach(option -> reissue.notes.add("Not used, since it answers nothing: ", option));
        return reissue;
    }

    private void append() {
        IntStream.range(0, present.lines().size())
                .forEach(index -> add(present.lines().get(index), index));
        Set<List<String>> listed =
                present.lines().stream().map(Reissue::placeAndName).collect(toSet());
        for (PartLine line : read) {
            add(line, -1);
            if (!listed.isEmpty() && listed.contains(placeAndName(line))) {
                notes.add("Already in the list, and now counted again: ", line);
            }
        }
        arranged.putAll(present.assemblies());
        designators.putAll(bill.designators());
        designators.putAll(requireNonNullElse(present.designators(), Map.of()));
    }

    private static List<String> placeAndName(PartLine line) {
        return List.of(PartsList.key(line.assembly()), LineMatches.name(line), LineMatches.part(line));
    }

    private void add(PartLine line, int origin) {
        lines.add(Redundancy.NONE.equals(line.redundancy()) ? line.placed(line.assembly(), null) : line);
        origins.add(origin);
    }

    private void replace(Pairing pairing) {
        questions = pairing.questions();
        pairing.assemblies().renamed().forEach(rename -> notes.add("The assembly ", rename));
        Predicate<PartLine> unlikeItsPart = pairing.lacksItsPartsRedundancy();
        for (int index = 0; index < read.size(); index++) {
            int origin = pairing.originOf(index);
            PartLine was = origin < 0 ? null : pairing.oldLine(origin);
            PartLine line = was == null ? pairing.newLine(index) : following(was, index, pairing);
            if (was == null && !present.lines().isEmpty()) {
                notes.add(
                        unlikeItsPart.test(line)
                                ? "New, and in series though the same part there had a redundancy: "
                                : "New: ",
                        line);
            }
            add(line, origin);
            notes.settings(was, read.get(index), lines.get(index));
        }
        for (int index : pairing.kept()) {
            add(pairing.oldLine(index), index);
            notes.add("Not in the file, and kept since they have no designator: ", pairing.oldLine(index));
        }
        Set<Integer> paired = new HashSet<>(origins);
        IntStream.range(0, present.lines().size())
                .filter(index -> !paired.contains(index))
                .forEach(index -> notes.removed(present.lines().get(index)));
        Map<String, String> paths = PartsList.pathsOf(lines);
        carryArrangements(pairing.assemblies(), paths);
        arrangeNewCopies(pairing.assemblies(), paths);
        designators.putAll(pairing.assemblies().designators());
    }

    /** The file's line of this index, with what it takes from the old line that it is. */
    private PartLine following(PartLine was, int index, Pairing pairing) {
        PartLine line = typedLike(pairing.newLine(index), was);
        if (bill.keepsValues() && pairing.isUnplaced(line) && !was.assembly().isEmpty()) {
            line = line.in(was.assembly());
            notes.add("The present assembly is kept for ", line);
        }
        notes.line(was, line);
        return bill.keepsValues() ? Setting.completed(line, was, !bill.saysNotCritical(index)) : line;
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
            notes.add("The part has changed, so its confirmed type is not kept for ", line);
        }
        return line;
    }

    /** An assembly that the file lacks keeps its redundancy while lines stay in it. One that had none goes on waiting. */
    private void carryArrangements(AssemblyMatches assemblies, Map<String, String> paths) {
        Set<String> strays = Set.copyOf(present.strays());
        present.assemblies().forEach((path, redundancy) -> {
            String name = paths.get(PartsList.key(assemblies.nameOf(path)));
            if (strays.contains(path)) {
                arranged.putIfAbsent(name == null ? path : name, redundancy);
            } else if (name != null
                    && (!assemblies.isMissing(path) || (assemblies.isOpen(path) && !assemblies.hasANamesake(path)))) {
                arranged.put(name, redundancy);
            } else if (!redundancy.equals(bill.arrangements().get(path))) {
                notes.add("The redundancy is dropped with its assembly: ", path + " (" + redundancy.text() + ")");
            }
        });
    }

    /** A further copy of an assembly takes the redundancy on which the older copies of its row agree. */
    private void arrangeNewCopies(AssemblyMatches assemblies, Map<String, String> paths) {
        Set<String> newKeys =
                assemblies.unclaimed().stream().map(PartsList::key).collect(toSet());
        for (List<String> copies : bill.copies()) {
            List<String> keys = copies.stream()
                    .map(PartsList::key)
                    .filter(paths::containsKey)
                    .toList();
            List<Redundancy> were = keys.stream()
                    .filter(key -> !newKeys.contains(key))
                    .map(key -> arranged.getOrDefault(requireNonNull(paths.get(key)), Redundancy.NONE))
                    .distinct()
                    .toList();
            if (were.size() == 1) {
                keys.forEach(key -> arranged.putIfAbsent(requireNonNull(paths.get(key)), were.get(0)));
            }
        }
    }

    private void arrangeAsTheFileSays() {
        Map<String, String> paths = PartsList.pathsOf(lines);
        bill.arrangements().forEach((given, redundancy) -> {
            String path = paths.get(PartsList.key(given));
            Redundancy was = path == null ? null : arranged.put(path, redundancy);
            if (path == null && redundancy.copies() > 1) {
                notes.add("No fitted line is in it, so its redundancy is not used: ", given);
            } else if (was != null && !was.equals(redundancy)) {
                notes.add(
                        "The file changes the redundancy of ",
                        path + " from " + was.text() + " to " + redundancy.text());
            }
        });
        arranged.values().removeIf(Redundancy.NONE::equals);
        arranged.keySet().stream().filter(bill::takesTogether).findFirst().ifPresent(path -> {
            throw Refusal.invalid(
                    "file",
                    Texts.quote(path)
                            + " has a redundancy, and the file has many of it. Give the file a column redundancy, with that of each, or with series.");
        });
        arranged.forEach(
                (path, redundancy) -> notes.add("Redundant assemblies: ", path + " (" + redundancy.text() + ")"));
    }

    public PartsList parts() {
        return new PartsList(lines, arranged, designators.isEmpty() ? null : designators);
    }

    /** For each line, the index of the present one that it is; -1 if it is new. */
    public List<Integer> origins() {
        return origins;
    }

    public List<String> notes() {
        return notes.sentences();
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
