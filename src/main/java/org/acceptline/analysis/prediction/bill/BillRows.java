package org.acceptline.analysis.prediction.bill;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.analysis.prediction.bill.RowNotes.Kind;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.reliability.RateUnit;
import org.acceptline.core.reliability.Redundancy;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.NamedColumns;
import org.acceptline.formats.tables.NumberTexts;
import org.acceptline.formats.tables.Row;
import org.acceptline.formats.tables.TableFile;
import org.jspecify.annotations.Nullable;

/** Turns a bill of materials' rows into lines. */
final class BillRows {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]+");
    private static final int LONGEST_DETAILS = 400;

    /** A rate and an MTBF that were rounded to two figures can be this far apart. */
    private static final double ROUNDING = 0.05;

    private static final int FEWEST_COLUMNS_WITH_SECTIONS = 4;

    private final TableFile file;
    private final BillColumns found;
    private final RateLibrary library;
    private final NamedColumns named;
    private final RateUnit unit;
    private final TimeColumn repairs;
    private final TimeColumn mtbfs;
    private final int[] otherNames;
    private final BitSet namesTaken = new BitSet();
    private final int[] details;
    private final int[] exclusions;
    private final int[] searched;
    private final List<PartLine> lines = new ArrayList<>();
    private final List<Integer> rowNumbers = new ArrayList<>();
    private final List<List<String>> copies = new ArrayList<>();
    private final BitSet notCritical = new BitSet();
    private final RowNotes notes = new RowNotes();
    private final Nesting nesting = new Nesting(notes);

    /** What the rows of assemblies say. An empty cell says series only if nothing is to be kept. */
    private final Map<String, Redundancy> arrangements = new TreeMap<>();

    private final Map<String, String> designators = new HashMap<>();
    private final boolean keepsValues;
    private int rowsOfLines;

    private int firstLine;
    private int lastLine;
    private boolean fittedAreMarked;

    BillRows(TableFile file, BillColumns found, Map<String, String> options, RateLibrary library) {
        this.file = file;
        this.found = found;
        this.library = library;
        keepsValues = BillOfMaterials.isOn(options, BillOfMaterials.KEEP);
        named = new NamedColumns(
                file,
                found.places().entrySet().stream()
                        .collect(toMap(place -> place.getKey().column(), Map.Entry::getValue)),
                options.get(NumberTexts.OPTION));
        repairs = new TimeColumn(named, BillField.REPAIR.column());
        mtbfs = new TimeColumn(named, BillField.MTBF.column());
        otherNames = found.otherNames();
        details = found.details();
        exclusions = found.exclusions();
        searched = IntStream.range(0, file.headers().size())
                .filter(column -> !found.isIgnored(column))
                .toArray();
        String said = options.get(RateUnit.OPTION);
        NamedColumns.Column rate = BillField.RATE.column();
        unit = said != null
                ? Texts.oneOf(RateUnit.OPTION, said, RateUnit.class)
                : named.has(rate) && named.hasAnyValue(rate)
                        ? RateUnit.namedIn(named.header(rate))
                        : RateUnit.PER_MILLION_HOURS;
    }

    /** Such as "Component groups:, 12". */
    static boolean isLabelled(Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).limit(1).anyMatch(cell -> cell.endsWith(":"));
    }

    void read() {
        int[] seen = {0};
        file.forEachRow(row -> {
            // KiCad can list every part and then the same parts grouped.
            firstLine = row.cell(0).equalsIgnoreCase("Collated Components:") ? row.number() : firstLine;
            if (looksLikeALine(row)) {
                lastLine = row.number();
                requireRoom(seen[0]++);
            }
            if (found.places().containsKey(BillField.LEVEL)) {
                nesting.survey(
                        row.number(),
                        cell(row, BillField.LEVEL),
                        nameOf(row),
                        !cell(row, BillField.REDUNDANCY).matches("(?i)|series"));
            }
            fittedAreMarked |= BillMarks.isYes(cell(row, BillField.FITTED));
        });
        nesting.endSurvey();
        AtomicInteger previous = new AtomicInteger();
        AtomicBoolean inFooter = new AtomicBoolean();
        named.forEachRow(
                row -> {
                    inFooter.compareAndSet(
                            false, lastLine > 0 && row.number() > lastLine && row.number() > previous.get() + 1);
                    previous.set(row.number());
                    if (row.number() < firstLine
                            || inFooter.get()
                            || isLabelled(row)
                            || isCaption(row)
                            || continuesReferences(row)) {
                        notes.add(Kind.PASSED_OVER, row);
                        return;
                    }
                    String level = cell(row, BillField.LEVEL);
                    if (level.isEmpty() && nesting.hasAssemblies() && !nesting.isAssembly(row)) {
                        throw Refusal.invalid("level", "Without its level, this row could be in any assembly.");
                    }
                    Nesting.Place place = nesting.around(level);
                    boolean fitted = isFitted(row) && place.times().signum() > 0;
                    if (fitted && file.isHidden(row)) {
                        notes.add(Kind.HIDDEN, row);
                    }
                    if (nesting.isAssembly(row)) {
                        enter(row, fitted);
                    } else if (fitted) {
                        add(row, place);
                    } else {
                        notes.add(Kind.UNFITTED, row);
                    }
                },
                summary -> notes.add(Kind.PASSED_OVER, summary));
        if (lines.isEmpty()) {
            throw Refusal.invalid("file", "The file has no line with a fitted part.");
        }
        Stream.of(repairs, mtbfs).flatMap(TimeColumn::note).forEach(notes::add);
    }

    private String nameOf(Row assembly) {
        return Stream.of(partOf(assembly), cell(assembly, BillField.ASSEMBLY), cell(assembly, BillField.REFERENCE))
                .filter(text -> text != null && !text.isEmpty())
                .findFirst()
                .orElse("Assembly");
    }

    private void enter(Row row, boolean fitted) {
        String said = cell(row, BillField.REDUNDANCY);
        Redundancy redundancy = Redundancy.read("redundancy", said);
        String reference = cell(row, BillField.REFERENCE);
        String name = nameOf(row) + (nesting.hasANamesake(row) && !reference.isEmpty() ? " (" + reference + ")" : "");
        List<String> paths = nesting.enter(
                row,
                cell(row, BillField.LEVEL),
                name,
                fitted ? requireNonNullElse(quantity(row), BigDecimal.ONE) : BigDecimal.ZERO,
                redundancy.copies() > 1,
                fitted ? repairHours(row) : null);
        if (!said.isEmpty() || (!keepsValues && found.places().containsKey(BillField.REDUNDANCY))) {
            paths.forEach(path -> arrangements.put(path, redundancy));
        }
        if (paths.size() > 1) {
            copies.add(paths);
        }
        if (!reference.isEmpty()) {
            paths.forEach(path -> designators.put(PartsList.key(path), PartsList.key(clipped(reference, Texts.NAME))));
        }
        notes.add(fitted ? Kind.ASSEMBLY : Kind.UNFITTED, row);
        Stream.of(
                        BillField.RATE,
                        BillField.MTBF,
                        BillField.STRESS,
                        BillField.QUALITY,
                        BillField.SOURCE,
                        BillField.CRITICAL,
                        BillField.LIFE)
                .filter(field -> fitted && !cell(row, field).isEmpty() && !BillMarks.isNo(cell(row, field)))
                .forEach(field -> notes.add(Kind.IDLE_ON_ASSEMBLY, row, field));
    }

    private @Nullable BigDecimal repairHours(Row row) {
        BigDecimal hours = repairs.hoursIn(row);
        if (hours != null && hours.signum() == 0) {
            notes.add(Kind.ZERO_REPAIR, row);
            return null;
        }
        return hours;
    }

    private static void requireRoom(int linesSoFar) {
        if (linesSoFar >= PartsList.MOST_LINES) {
            throw Refusal.tooLarge(
                    "file", "A parts list has at most " + Words.count(PartsList.MOST_LINES, "line") + ".");
        }
    }

    private String cell(Row row, BillField field) {
        return row.cell(found.places().getOrDefault(field, -1));
    }

    private boolean looksLikeALine(Row row) {
        String quantity = cell(row, BillField.QUANTITY);
        return !isLabelled(row)
                && (Designators.count(cell(row, BillField.REFERENCE)) > 0
                        || (partOf(row) != null
                                && (!found.places().containsKey(BillField.QUANTITY)
                                        || quantity.matches("\\d[\\d.,]*( ?\\p{L}+\\.?)?"))));
    }

    /** A section's name, or a sum with no label. */
    private boolean isCaption(Row row) {
        long filled = IntStream.range(0, row.width())
                .filter(column -> !row.cell(column).isEmpty() && !row.isMergedCopy(column))
                .count();
        boolean counted = !cell(row, BillField.QUANTITY).isEmpty()
                && !row.isMergedCopy(found.places().getOrDefault(BillField.QUANTITY, -1));
        return filled == 1
                && Designators.count(cell(row, BillField.REFERENCE)) == 0
                && (counted ? row.number() > lastLine : file.headerWidth() >= FEWEST_COLUMNS_WITH_SECTIONS);
    }

    /** OrCAD wraps a long list of designators onto rows of its own. */
    private boolean continuesReferences(Row row) {
        return found.places().containsKey(BillField.QUANTITY)
                && !lines.isEmpty()
                && Designators.count(cell(row, BillField.REFERENCE)) > 0
                && row.cells().stream().filter(cell -> !cell.isEmpty()).count() == 1;
    }

    private boolean isFitted(Row row) {
        // On a relay or a switch, NC is a contact.
        if (cell(row, BillField.REFERENCE).matches("(?s)[RCLD]\\d.*")
                && Arrays.stream(searched)
                        .anyMatch(column -> row.cell(column).matches("(.*[/_ (])?N[CFPU]\\)?|N[ACFPU] ?[/_(].+"))) {
            return false;
        }
        for (int column : exclusions) {
            String mark = row.cell(column);
            if (!mark.matches("[-~]?") && !BillMarks.isNo(mark)) {
                BillMarks.requireWholeLine(cell(row, BillField.REFERENCE), mark);
                return false;
            }
        }
        String fitted = cell(row, BillField.FITTED);
        if (BillMarks.isNo(fitted) || (fitted.isEmpty() && fittedAreMarked) || BillMarks.isShortForNotFitted(fitted)) {
            return false;
        }
        for (int column : searched) {
            if (BillMarks.saysNotFitted(row.cell(column))) {
                BillMarks.requireWholeLine(cell(row, BillField.REFERENCE), row.cell(column));
                return false;
            }
        }
        return true;
    }

    /** The columns besides the part's own that have named a line. */
    IntStream namesTaken() {
        return namesTaken.stream();
    }

    private @Nullable String partOf(Row row) {
        String part = cell(row, BillField.PART);
        for (int i = 0; i < otherNames.length && (part.isEmpty() || part.equals("~")); i++) {
            part = row.cell(otherNames[i]);
            if (!part.isEmpty()) {
                namesTaken.set(otherNames[i]);
            }
        }
        return part.isEmpty() ? null : clipped(part, Texts.NAME);
    }

    /** These only help with a suggestion, so nothing in them is a reason to refuse a line. */
    private String detailsOf(Row row) {
        String part = details.length == 0 ? null : partOf(row);
        String text = Arrays.stream(details)
                .mapToObj(row::cell)
                .filter(cell -> !cell.isEmpty() && !cell.equals("~") && !cell.equals(part))
                .distinct()
                .collect(joining(" · "));
        return clipped(UNPRINTABLE.matcher(text).replaceAll(" "), LONGEST_DETAILS);
    }

    private void add(Row row, Nesting.Place place) {
        String critical = cell(row, BillField.CRITICAL);
        boolean isCritical = BillMarks.isYes(critical) || critical.equalsIgnoreCase("critical");
        if (!isCritical
                && !BillMarks.isNo(critical)
                && !TableFile.words(critical).isEmpty()) {
            throw Refusal.invalid("critical", "This must be yes or no.");
        }
        BigDecimal repairHours = repairHours(row);
        PartLine line = new PartLine.Input(
                        cell(row, BillField.ASSEMBLY),
                        clipped(cell(row, BillField.REFERENCE), Texts.PARAGRAPH),
                        partOf(row),
                        Texts.present("quantity", quantity(row)).multiply(place.times()),
                        stress(row),
                        rate(row),
                        cell(row, BillField.SOURCE),
                        named.text(row, BillField.REDUNDANCY.column()),
                        isCritical,
                        cell(row, BillField.LIFE),
                        detailsOf(row),
                        null,
                        library.offered().qualityFamilies().isEmpty() ? null : cell(row, BillField.QUALITY),
                        repairHours != null ? repairHours : nesting.takeRepairHours(place))
                .toLine();
        if (library.knows(line.part()) && !library.lacksEnvironment()) {
            line.rateIn(library);
        }
        // Where the file says series, a redundancy that was set before is not kept.
        Redundancy said = cell(row, BillField.REDUNDANCY).isEmpty() ? null : line.arrangement();
        for (String path : place.paths()) {
            requireRoom(lines.size());
            rowNumbers.add(row.number());
            notCritical.set(lines.size(), BillMarks.isNo(critical));
            lines.add(line.placed(Nesting.pathOf(place, path, line.assembly()), said));
        }
        rowsOfLines++;
        if (library.offered().qualityFamilies().isEmpty()
                && !cell(row, BillField.QUALITY).isEmpty()) {
            notes.add(Kind.IDLE_QUALITY, row);
        }
        // The boards of an indented bill each have an R1 of their own.
        if (!found.places().containsKey(BillField.LEVEL)) {
            notes.designators(row, line.assembly(), cell(row, BillField.REFERENCE));
        }
    }

    private @Nullable BigDecimal quantity(Row row) {
        long designators = Designators.count(cell(row, BillField.REFERENCE));
        NamedColumns.Column column = BillField.QUANTITY.column();
        if (!named.has(column)) {
            if (designators == 0 && cell(row, BillField.REFERENCE).matches("(?s).*[,;].*")) {
                throw Refusal.invalid(
                        "reference", "These designators cannot be counted. Give the file a column of quantities.");
            }
            return BigDecimal.valueOf(Math.max(1, designators));
        }
        String text = cell(row, BillField.QUANTITY).replaceFirst("(?i)(?<=\\d) ?(x|pcs?|ea|stk|個)\\.?$", "");
        BigDecimal quantity = text.isEmpty() ? null : named.number(row, column, text);
        if (quantity != null && designators > 1 && quantity.compareTo(BigDecimal.valueOf(designators)) != 0) {
            notes.add(Kind.MISCOUNTED, row);
        }
        return quantity;
    }

    private @Nullable BigDecimal stress(Row row) {
        NamedColumns.Column column = BillField.STRESS.column();
        String text = named.text(row, column);
        return text != null && (text.endsWith("%") || named.header(column).contains("%"))
                ? named.number(row, column, text.replace("%", "").strip()).movePointLeft(2)
                : named.number(row, column);
    }

    private @Nullable BigDecimal rate(Row row) {
        BigDecimal mtbf = mtbfs.hoursIn(row);
        Double ofMtbf =
                mtbf == null ? null : 1e6 / Amounts.positiveMillis("mtbf", mtbf, BigDecimal.TEN.pow(12)) * Hours.MILLIS;
        String text = cell(row, BillField.RATE);
        if (text.isEmpty()) {
            return ofMtbf == null ? null : BigDecimal.valueOf(ofMtbf);
        }
        boolean inPercent = unit == RateUnit.PERCENT_PER_YEAR || unit == RateUnit.PERCENT_PER_THOUSAND_HOURS;
        double rate = unit.toPerMillion(
                "rate",
                named.number(
                        row,
                        BillField.RATE.column(),
                        inPercent ? text.replace("%", "").strip() : text));
        if (ofMtbf != null && Math.abs(ofMtbf - rate) > ROUNDING * rate) {
            notes.add(Kind.OVERRULED, row);
        }
        return BigDecimal.valueOf(rate);
    }

    private static String clipped(String cell, int limit) {
        return Words.shortened(
                cell.indexOf('\n') < 0 && cell.indexOf('\r') < 0 ? cell : cell.replaceAll("\\s+", " "), limit);
    }

    List<PartLine> lines() {
        return lines;
    }

    Map<String, Redundancy> arrangements() {
        return arrangements;
    }

    Map<String, String> designators() {
        return designators;
    }

    int rowOf(int line) {
        return rowNumbers.get(line);
    }

    List<List<String>> copies() {
        return copies;
    }

    Nesting nesting() {
        return nesting;
    }

    boolean saysNotCritical(int line) {
        return notCritical.get(line);
    }

    RowNotes notes() {
        return notes;
    }

    int rows() {
        return rowsOfLines + notes.skipped();
    }
}
