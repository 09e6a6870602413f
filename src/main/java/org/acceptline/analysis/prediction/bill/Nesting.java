package org.acceptline.analysis.prediction.bill;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.Row;
import org.jspecify.annotations.Nullable;

/** The assemblies of an indented bill. Its rows are surveyed once, and then walked in the same order. */
final class Nesting {
    private static final int MOST_COPIES = 1000;
    /** Up to this many copies of any assembly stand by themselves, so that each can be given a redundancy later. */
    private static final int FEW_COPIES = 16;

    private static final int LONGEST_NAME = 100;

    private record Surveyed(int row, String level, String name, boolean redundant) {}

    /**
     * An assembly that the present row is in.
     *
     * @param paths one for each copy that stands by itself
     * @param times what the quantities under it are multiplied by; zero if it is not fitted
     */
    record Place(
            List<String> paths,
            BigDecimal times,
            boolean redundant,
            @Nullable Repair repair) {}

    /** A repair time, and the row of the assembly that gives it. */
    record Repair(Row row, BigDecimal hours) {}

    private static final Place TOP = new Place(List.of(""), BigDecimal.ONE, false, null);

    private final List<Surveyed> surveyed = new ArrayList<>();
    private final BitSet assemblies = new BitSet();

    /** Those that are redundant, or hold an assembly that is. Their copies cannot be taken together. */
    private final BitSet separate = new BitSet();

    private final BitSet namesakes = new BitSet();
    private final NavigableMap<Integer, Place> open = new TreeMap<>();
    private final Set<String> taken = new HashSet<>();

    private final Set<String> merged = new HashSet<>();
    private final RowNotes notes;
    private boolean outline;

    Nesting(RowNotes notes) {
        this.notes = notes;
    }

    /** From 2, ..2 or 1.3; 0 if it is none. In an outline, 2 is the second at the top. */
    static int depthOf(String level, boolean outline) {
        String text = level.replaceFirst("^\\.+", "");
        if (!outline && text.matches("\\d{1,2}")) {
            return Integer.parseInt(text);
        }
        return text.matches("[\\d.]{1,60}") && !text.equals("0")
                ? text.replaceFirst("(\\.0)*\\.?$", "").split("\\.", -1).length
                : 0;
    }

    void survey(int row, String level, String name, boolean redundant) {
        // Only the whole product, on the first row, can do without a level.
        if (!level.isEmpty() || surveyed.isEmpty()) {
            surveyed.add(new Surveyed(row, level, name, redundant));
        }
        outline |= level.matches("\\d+(\\.\\d+)*\\.[1-9]\\d*");
    }

    void endSurvey() {
        NavigableMap<Integer, Surveyed> above = new TreeMap<>();
        Map<List<Object>, Integer> firstOfItsName = new HashMap<>();
        for (Surveyed one : surveyed) {
            int depth = depthIn(one.level());
            above.tailMap(depth, true).clear();
            if (!above.isEmpty()) {
                Surveyed parent = above.lastEntry().getValue();
                assemblies.set(parent.row());
                Map.Entry<Integer, Surveyed> around = above.lowerEntry(above.lastKey());
                Integer first = firstOfItsName.putIfAbsent(
                        List.of(around == null ? 0 : around.getValue().row(), PartsList.key(parent.name())),
                        parent.row());
                if (first != null && first != parent.row()) {
                    namesakes.set(first);
                    namesakes.set(parent.row());
                }
                if (parent.redundant()) {
                    above.values().forEach(outer -> separate.set(outer.row()));
                }
            }
            above.put(depth, one);
        }
        surveyed.clear();
    }

    private int depthIn(String level) {
        return outline ? depthOf(level, true) : depthOf(level.replaceFirst("\\.0$", ""), false);
    }

    /** Moves on to a row of this level, and gives the assembly that it is in. */
    Place around(String level) {
        open.tailMap(depthIn(level), true).clear();
        return open.isEmpty() ? TOP : open.lastEntry().getValue();
    }

    boolean isAssembly(Row row) {
        return assemblies.get(row.number());
    }

    /** Whether another assembly beside this one has its name. */
    boolean hasANamesake(Row row) {
        return namesakes.get(row.number());
    }

    /** For a line that has none of its own. */
    @Nullable
    BigDecimal takeRepairHours(Place place) {
        Repair repair = place.repair();
        if (repair == null) {
            return null;
        }
        notes.withdraw(RowNotes.Kind.IDLE_REPAIR, repair.row());
        return repair.hours();
    }

    boolean takesTogether(String path) {
        return merged.contains(PartsList.key(path));
    }

    boolean hasAssemblies() {
        return !assemblies.isEmpty();
    }

    /** Opens the assembly of this row, and gives its paths. */
    List<String> enter(
            Row row,
            String level,
            String name,
            BigDecimal quantity,
            boolean redundant,
            @Nullable BigDecimal repairHours) {
        Place parent = around(level);
        BigDecimal times = parent.times().multiply(quantity);
        boolean few = quantity.stripTrailingZeros().scale() <= 0
                && times.doubleValue() * parent.paths().size() <= FEW_COPIES;
        boolean apart = (separate.get(row.number()) || few) && times.signum() > 0;

        if (apart
                && (quantity.stripTrailingZeros().scale() > 0
                        || quantity.doubleValue() * parent.paths().size() > MOST_COPIES)) {
            throw Refusal.invalid(
                    "quantity",
                    "Of an assembly with redundancy there is a whole number, and at most " + Words.figure(MOST_COPIES)
                            + " in all.");
        }
        int copies = apart ? quantity.intValue() : 1;
        String own = Words.shortened(name.replace('/', '-'), LONGEST_NAME);
        List<String> paths = new ArrayList<>();
        for (String outer : parent.paths()) {
            for (int copy = 1; copy <= copies; copy++) {
                String path = PartLine.path("part", outer + "/" + own + (copies > 1 ? " " + copy : ""));
                paths.add(times.signum() > 0 ? unused(path) : path);
            }
        }
        if (!apart && times.compareTo(BigDecimal.ONE) > 0) {
            notes.add(RowNotes.Kind.TAKEN_TOGETHER, row);
            paths.forEach(path -> merged.add(PartsList.key(path)));
        }
        if (repairHours != null) {
            notes.add(RowNotes.Kind.IDLE_REPAIR, row);
        }
        open.put(
                depthIn(level),
                new Place(
                        paths,
                        apart ? parent.times() : times,
                        redundant || parent.redundant(),
                        repairHours != null ? new Repair(row, repairHours) : parent.repair()));
        return times.signum() > 0 ? paths : List.of();
    }

    /** Two rows of one name are two assemblies. */
    private String unused(String path) {
        String free = path;
        for (int number = 2; !taken.add(PartsList.key(free)); number++) {
            free = path + " (" + number + ")";
        }
        return free;
    }

    /** Where a line is, given what its own cell says. That cannot take it out of a redundant assembly, or out of one of several copies. */
    static String pathOf(Place place, String path, String cell) {
        if (cell.isEmpty() || (!place.redundant() && place.paths().size() == 1)) {
            return cell.isEmpty() ? path : cell;
        }
        return PartsList.key("/" + path).contains(PartsList.key("/" + cell.replace('/', '-')))
                        || PartsList.key(path).equals(PartsList.key(cell))
                ? path
                : path + "/" + cell;
    }
}
