package org.acceptline.analysis.prediction.bill;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.Row;

/** Accounts for the rows and cells of a bill that are not simply read as lines. */
final class RowNotes {
    enum Kind {
        UNFITTED("Left out as not fitted"),
        PASSED_OVER("Skipped as headings, totals or footers"),
        ASSEMBLY("Read as assemblies of the rows under them"),
        TAKEN_TOGETHER("Its copies are taken as one block, so give any redundancy of each in the file"),
        OVERRULED("The rate is used, and not the MTBF beside it, which disagrees"),
        IDLE_ON_ASSEMBLY("Not used, since an assembly's figures come from its parts"),
        IDLE_REPAIR("The assembly's repair time is not used, since no part in it lacks one"),
        ZERO_REPAIR("A repair time of zero is taken as none"),
        IDLE_QUALITY("The quality level is not used, since the library has none"),
        MISCOUNTED("The quantity, which is used, is not the number of designators"),
        REPEATED("Counted, though a designator is also on an earlier row"),
        HIDDEN("Hidden in the sheet, and read like the others");

        private final String opening;

        Kind(String opening) {
            this.opening = opening;
        }
    }

    private final Map<Kind, Set<String>> rows = new EnumMap<>(Kind.class);
    private final List<String> ofColumns = new ArrayList<>();
    private final Set<List<String>> designatorsSeen = new HashSet<>();

    void add(String ofAColumn) {
        ofColumns.add(ofAColumn);
    }

    void add(Kind kind, Row row) {
        of(kind).add(String.valueOf(row.number()));
    }

    void add(Kind kind, Row row, BillField field) {
        of(kind).add(row.number() + " (" + field + ")");
    }

    void withdraw(Kind kind, Row row) {
        of(kind).remove(String.valueOf(row.number()));
    }

    private Set<String> of(Kind kind) {
        return rows.computeIfAbsent(kind, first -> new LinkedHashSet<>());
    }

    /** Notes the row if its assembly has had one of these before. */
    void designators(Row row, String assembly, String reference) {
        for (String word : Designators.count(reference) == 0 ? List.<String>of() : Designators.words(reference)) {
            if (!word.isEmpty() && !designatorsSeen.add(List.of(assembly, word))) {
                add(Kind.REPEATED, row);
            }
        }
    }

    /** How many rows are no lines. */
    int skipped() {
        return Stream.of(Kind.UNFITTED, Kind.PASSED_OVER, Kind.ASSEMBLY)
                .mapToInt(kind -> of(kind).size())
                .sum();
    }

    List<String> sentences() {
        return Stream.concat(
                        ofColumns.stream(),
                        rows.entrySet().stream()
                                .filter(noted -> !noted.getValue().isEmpty())
                                .map(noted -> noted.getKey().opening + ": row "
                                        + Words.list(List.copyOf(noted.getValue())) + "."))
                .toList();
    }
}
