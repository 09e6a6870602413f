package org.acceptline.analysis.prediction.bill;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.formats.tables.ColumnMap;
import org.acceptline.formats.tables.ColumnUses;
import org.acceptline.formats.tables.Row;
import org.acceptline.formats.tables.TableColumn;
import org.acceptline.formats.tables.TableFile;
import org.jspecify.annotations.Nullable;

/** Gives a bill of materials' columns their meanings, and asks about any other that could change the prediction. */
final class BillColumns extends ColumnMap<BillField, TableColumn> {
    private static final Set<String> KNOWN = Arrays.stream(BillField.values())
            .flatMap(field -> field.headers().stream())
            .collect(toSet());
    private static final String OF_RATE = "(.* )?(rate|fits?|lambda|λ|fpmh|afr)( .*)?";
    private static final Pattern OF_QUANTITY =
            Pattern.compile(".*\\b(quantity|qty|qnty|menge|anzahl|per board|per pcb|per unit)\\b.*");
    private static final Pattern OF_BUYING = Pattern.compile(
            ".*\\b(order\\w*|stock|build|total|extended|available|min\\w*|price|reel|pack\\w*|buy|purchase|hand|supplier|required|spare\\w*)\\b.*");

    /** The headers of columns that help to tell a part's type, with the most telling first. */
    private static final List<Pattern> OF_DETAILS = Stream.of(
                    "value|val|comment|designation|wert|valeur|valor|値",
                    "(part )?description|beschreibung|bezeichnung|désignation|descripción|descrizione|品名|part|part name|name|component",
                    "(pcb )?footprint|package|case|gehäuse|bauform|boîtier",
                    "device|libref|lib ref|cmp name|libpart")
            .map(Pattern::compile)
            .toList();

    private final List<Row> firstLines;
    private final List<Problem> questions = new ArrayList<>();

    BillColumns(TableFile table, Map<String, String> options) {
        super(TableColumn.allOf(table), List.of(BillField.values()));
        firstLines = table.firstData().stream()
                .filter(row -> !BillRows.isLabelled(row))
                .toList();
        options.forEach(this::requireColumnOf);
        obey(options, (option, name) -> Texts.oneOf(option, name, BillField.class));
        possible().stream().filter(this::isOpen).forEach(this::claimByHeader);
        if (!isSaid(BillField.QUANTITY)) {
            settleQuantity();
        }
        if (!has(BillField.PART)) {
            questions.add(which(BillField.PART, "Which column says what kind of part each is?"));
        }
        open().forEach(this::account);
    }

    static boolean isKnown(String header) {
        String words = header.length() < Texts.NAME ? TableFile.wordsOutsideBrackets(header) : "";
        return KNOWN.contains(words) || words.matches("(qty|quantity) per \\w+");
    }

    @Override
    protected String label(BillField field) {
        return field.label();
    }

    /** A bill's options are about this very file, so one for a column that it lacks is a mistake. */
    private void requireColumnOf(String option, String value) {
        boolean choosesOne = option.startsWith(ColumnUses.COLUMN) && !value.equals(ColumnUses.NO_COLUMN);
        String header = option.startsWith(ColumnUses.USE)
                ? option.substring(ColumnUses.USE.length())
                : choosesOne ? value : null;
        if (header != null && named(header).isEmpty()) {
            throw Refusal.invalid(option, noColumn(header));
        }
    }

    private Stream<TableColumn> headedAs(BillField field) {
        return headed(field.headers()).filter(column -> fits(field, column));
    }

    private void claimByHeader(BillField field) {
        headedAs(field).findFirst().ifPresent(column -> use(column, field));
        if (field == BillField.REFERENCE && anyOpen(other -> other.words().matches("value|device"))) {
            claim(field, column -> column.words().equals("part") && holdsDesignators(column));
        } else if (field == BillField.FITTED) {
            claim(field, column -> column.words().equals("fit"));
        }
    }

    private boolean fits(BillField field, TableColumn column) {
        String header = column.words();
        return switch (field) {
            case REFERENCE -> !header.matches("parts|部品番号") || holdsDesignators(column);
            case PART ->
                cells(column).anyMatch(cell -> !cell.matches("(?i)~|smd|smt|tht?|pth|through.hole|virtual|\\d+"));
            case QUANTITY -> !header.matches("count|number") || !numbersTheLines(column);
            case RATE ->
                !header.equals("fit")
                        || cells(column).allMatch(cell -> Character.isDigit(cell.charAt(0)) || cell.startsWith("."));
            case FITTED ->
                cells(column)
                        .anyMatch(cell -> BillMarks.isYes(cell)
                                || BillMarks.isNo(cell)
                                || BillMarks.saysNotFitted(cell)
                                || BillMarks.isShortForNotFitted(cell));
            case REPAIR -> cells(column).allMatch(TimeColumn::isATime);
            default -> true;
        };
    }

    private Stream<String> cells(TableColumn column) {
        return firstLines.stream().map(column::cell).filter(cell -> !cell.isEmpty());
    }

    private boolean holdsDesignators(TableColumn column) {
        return 2 * cells(column).filter(cell -> Designators.count(cell) > 0).count()
                > cells(column).count();
    }

    /** Whether it rises from line to line, as 1, 2, 3 and 10, 20, 30 do. */
    private boolean numbersTheLines(TableColumn column) {
        long[] numbers = cells(column)
                .mapToLong(cell -> cell.matches("\\d{1,9}") ? Long.parseLong(cell) : -1)
                .toArray();
        return numbers.length > 1 && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] > numbers[i - 1]);
    }

    private void settleQuantity() {
        List<TableColumn> others =
                open(column -> OF_QUANTITY.matcher(column.words()).matches()
                        && !OF_BUYING.matcher(column.words()).matches());
        TableColumn named = has(BillField.QUANTITY) ? all(BillField.QUANTITY).get(0) : null;
        if (others.size() == 1 && (named == null || named.words().equals("number"))) {
            use(others.get(0), BillField.QUANTITY);
        } else if (others.stream()
                .anyMatch(column -> named == null
                        || !cells(column).toList().equals(cells(named).toList()))) {
            questions.add(which(
                    BillField.QUANTITY, "Several columns could be the quantity in one piece of equipment. Which is?"));
        } else if (named == null && all(BillField.REFERENCE).stream().noneMatch(this::holdsDesignators)) {
            questions.add(which(
                    BillField.QUANTITY,
                    "Which column is the quantity?",
                    new Problem.Choice("None: each line is one part", ColumnUses.NO_COLUMN)));
        }
    }

    /** Passing over such a column would give the library's rates where the user meant others. */
    private void account(TableColumn column) {
        String words = TableFile.words(column.name());
        boolean ownRate = !isOpen(BillField.RATE) || has(BillField.MTBF);
        if (words.matches("(bom )?(level|lvl|ebene|stufe)")
                && cells(column)
                                .map(level -> Nesting.depthOf(level, false))
                                .distinct()
                                .count()
                        > 1) {
            askIfItIs(column, BillField.LEVEL, "The lines have levels. Are the upper ones assemblies of the lower?");
        }
        BillField likely = null;
        TableColumn rates = has(BillField.RATE) ? all(BillField.RATE).get(0) : null;
        if (rates != null && words.matches(OF_RATE) && !words.contains("source") && fillsGapsIn(column, rates)) {
            askIfItIs(
                    column,
                    BillField.RATE,
                    column.quoted() + " has rates for lines that " + rates.quoted()
                            + " has none for. Only one column can be read, so put them in one, or choose.");
        } else if (!ownRate && words.matches(OF_RATE)) {
            likely = BillField.RATE;
        } else if (!ownRate && words.matches(".*\\bmt[bt]f\\b.*")) {
            likely = BillField.MTBF;
        } else if (isOpen(BillField.STRESS) && words.matches(".*\\bstress\\b.*")) {
            likely = BillField.STRESS;
        } else if (isOpen(BillField.REDUNDANCY)
                && (words.contains("redundan")
                        || cells(column)
                                .anyMatch(cell -> cell.matches(
                                        "(?i)duplicated|\\d+ ?(out of|oo) ?\\d+|cold standby.*|standby \\d+")))) {
            likely = BillField.REDUNDANCY;
        }
        if (likely != null && cells(column).findAny().isPresent()) {
            askIfItIs(
                    column,
                    likely,
                    "Is " + column.quoted() + " each part's " + (likely == BillField.MTBF ? "MTBF" : likely) + "?");
        }
    }

    private void askIfItIs(TableColumn column, BillField field, String question) {
        questions.add(what(column, question, List.of(field)));
    }

    private static boolean fillsGapsIn(TableColumn column, TableColumn other) {
        return column.table().firstData().stream()
                .anyMatch(
                        row -> other.cell(row).isEmpty() && column.cell(row).matches("[\\d.,eE+-]*[1-9][\\d.,eE+-]*"));
    }

    Map<BillField, Integer> places() {
        Map<BillField, Integer> places = new EnumMap<>(BillField.class);
        fields().forEach(field -> places.put(field, index(field)));
        return places;
    }

    List<Problem> questions() {
        return questions;
    }

    /** The columns to try for a line that has nothing in the part's own, likeliest first. */
    int[] otherNames() {
        return indexes(isSaid(BillField.PART) ? Stream.empty() : headedAs(BillField.PART));
    }

    /** The columns that say more of what a part is, such as its value and footprint. */
    int[] details() {
        Stream<TableColumn> headed = OF_DETAILS.stream()
                .flatMap(header -> open(column -> header.matcher(column.words()).matches()).stream());
        return indexes(Stream.concat(all(BillField.DETAILS).stream(), headed));
    }

    /** The columns that mark a line as not fitted. */
    int[] exclusions() {
        return has(BillField.NOT_FITTED)
                ? indexes(Stream.concat(all(BillField.NOT_FITTED).stream(), headedAs(BillField.NOT_FITTED)))
                : new int[0];
    }

    private static int[] indexes(Stream<TableColumn> some) {
        return some.mapToInt(TableColumn::index).toArray();
    }

    /** Whether the user has said to leave the column out. */
    boolean isIgnored(int column) {
        return isSettled(columns().get(column)) && useOf(columns().get(column)) == null;
    }

    /** The headers of the columns that nothing is taken from. */
    List<String> unused(IntStream namesTaken) {
        Set<Integer> others = IntStream.concat(namesTaken, Arrays.stream(exclusions()))
                .boxed()
                .collect(toSet());
        return columns().stream()
                .filter(column -> labelOf(column.index()) == null && !others.contains(column.index()))
                .map(TableColumn::name)
                .toList();
    }

    @Nullable
    String labelOf(int column) {
        BillField field = useOf(columns().get(column));
        return field != null
                ? field.label()
                : Arrays.stream(details()).anyMatch(one -> one == column) ? BillField.DETAILS.label() : null;
    }
}
