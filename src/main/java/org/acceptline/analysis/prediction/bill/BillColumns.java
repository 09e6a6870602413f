package org.acceptline.analysis.prediction.bill;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.formats.tables.ColumnUses;
import org.acceptline.formats.tables.TableFile;
import org.jspecify.annotations.Nullable;

/** Gives a bill of materials' columns their meanings, and asks about any other that could change the prediction. */
final class BillColumns {
    private static final Set<String> KNOWN =
            Arrays.stream(BillField.values()).flatMap(BillField::headers).collect(toSet());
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

    private final TableFile table;
    private final Map<String, String> options;
    private final List<String> headers;
    private final Map<BillField, Integer> places = new EnumMap<>(BillField.class);
    private final Set<BillField> said = EnumSet.noneOf(BillField.class);
    private final Set<Integer> told = new HashSet<>();
    private final List<Problem> questions = new ArrayList<>();

    BillColumns(TableFile table, Map<String, String> options) {
        this.table = table;
        this.options = options;
        headers = table.headers().stream().map(TableFile::wordsOutsideBrackets).toList();
        obey();
        Arrays.stream(BillField.values()).filter(field -> !said.contains(field)).forEach(this::claim);
        if (!said.contains(BillField.QUANTITY)) {
            settleQuantity();
        }
        if (!places.containsKey(BillField.PART)) {
            questions.add(which(BillField.PART, "Which column says what kind of part each is?", Stream.empty()));
        }
        open().forEach(this::account);
    }

    static boolean isKnown(String header) {
        String words = header.length() < Texts.NAME ? TableFile.wordsOutsideBrackets(header) : "";
        return KNOWN.contains(words) || words.matches("(qty|quantity) per \\w+");
    }

    private void obey() {
        options.forEach((name, value) -> {
            if (name.startsWith(ColumnUses.COLUMN)) {
                BillField field = Texts.oneOf(name, name.substring(ColumnUses.COLUMN.length()), BillField.class);
                said.add(field);
                if (!value.equals(ColumnUses.NO_COLUMN)) {
                    put(columnHeaded(name, value), field);
                }
            }
        });
        options.forEach((name, value) -> {
            if (name.startsWith(ColumnUses.USE)) {
                put(
                        columnHeaded(name, name.substring(ColumnUses.USE.length())),
                        ColumnUses.ignores(value) ? null : Texts.oneOf(name, value, BillField.class));
            }
        });
    }

    private int columnHeaded(String option, String header) {
        return IntStream.range(0, headers.size())
                .filter(column -> table.headers().get(column).equalsIgnoreCase(header))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid(option, "The file has no column " + Texts.quote(header) + "."));
    }

    private void put(int column, @Nullable BillField field) {
        told.add(column);
        places.values().remove(column);
        if (field != null) {
            said.add(field);
            places.put(field, column);
        }
    }

    private IntStream open() {
        return IntStream.range(0, headers.size())
                .filter(column -> !told.contains(column) && !places.containsValue(column));
    }

    private IntStream headed(BillField field) {
        return field.headers()
                .flatMapToInt(
                        header -> open().filter(column -> headers.get(column).equals(header) && fits(field, column)));
    }

    private void claim(BillField field) {
        IntStream found = headed(field);
        if (field == BillField.REFERENCE) {
            found = IntStream.concat(
                    found,
                    open().filter(column -> headers.get(column).equals("part")
                            && holdsDesignators(column)
                            && open().anyMatch(other -> headers.get(other).matches("value|device"))));
        } else if (field == BillField.FITTED) {
            found = IntStream.concat(
                    found, open().filter(column -> headers.get(column).equals("fit")));
        }
        found.findFirst().ifPresent(column -> places.put(field, column));
    }

    private boolean fits(BillField field, int column) {
        String header = headers.get(column);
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
            case REPAIR ->
                !TableFile.words(table.headers().get(column))
                                .matches(".*\\b(s|secs?|seconds|mins?|minutes|d|days?|weeks?)\\b.*")
                        && cells(column).allMatch(cell -> cell.matches("[\\d.,]+"));
            default -> true;
        };
    }

    private Stream<String> cells(int column) {
        return table.sample().stream()
                .filter(row -> !table.isSummary(row) && !BillRows.isLabelled(row))
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty());
    }

    private boolean holdsDesignators(int column) {
        return 2 * cells(column).filter(cell -> Designators.count(cell) > 0).count()
                > cells(column).count();
    }

    /** Whether it rises from line to line, as 1, 2, 3 and 10, 20, 30 do. */
    private boolean numbersTheLines(int column) {
        long[] numbers = cells(column)
                .mapToLong(cell -> cell.matches("\\d{1,9}") ? Long.parseLong(cell) : -1)
                .toArray();
        return numbers.length > 1 && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] > numbers[i - 1]);
    }

    private void settleQuantity() {
        int[] others = open().filter(
                        column -> OF_QUANTITY.matcher(headers.get(column)).matches()
                                && !OF_BUYING.matcher(headers.get(column)).matches())
                .toArray();
        Integer named = places.get(BillField.QUANTITY);
        if (others.length == 1 && (named == null || headers.get(named).equals("number"))) {
            places.put(BillField.QUANTITY, others[0]);
        } else if (Arrays.stream(others)
                .anyMatch(column -> named == null
                        || !cells(column).toList().equals(cells(named).toList()))) {
            questions.add(which(
                    BillField.QUANTITY,
                    "Several columns could be the quantity in one piece of equipment. Which is?",
                    Stream.empty()));
        } else if (named == null
                && (!places.containsKey(BillField.REFERENCE) || !holdsDesignators(places.get(BillField.REFERENCE)))) {
            questions.add(which(
                    BillField.QUANTITY,
                    "Which column is the quantity?",
                    Stream.of(new Problem.Choice("None: each line is one part", ColumnUses.NO_COLUMN))));
        }
    }

    private Problem which(BillField field, String question, Stream<Problem.Choice> more) {
        return new Problem(
                ColumnUses.COLUMN + field,
                question,
                Stream.concat(table.headers().stream().map(header -> new Problem.Choice(header, header)), more)
                        .toList());
    }

    /** Passing over such a column would give the library's rates where the user meant others. */
    private void account(int column) {
        String header = table.headers().get(column);
        String words = TableFile.words(header);
        boolean ownRate = places.containsKey(BillField.RATE)
                || places.containsKey(BillField.MTBF)
                || said.contains(BillField.RATE);
        if (words.matches("(bom )?(level|lvl|ebene|stufe)")
                && cells(column)
                                .map(level -> Nesting.depthOf(level, false))
                                .distinct()
                                .count()
                        > 1) {
            questions.add(new Problem(
                    ColumnUses.USE + header,
                    "The lines have levels. Are the upper ones assemblies of the lower?",
                    List.of(BillField.LEVEL.choice(), ColumnUses.LEAVE_OUT)));
        }
        BillField likely = null;
        Integer rates = places.get(BillField.RATE);
        if (rates != null && words.matches(OF_RATE) && !words.contains("source") && fillsGapsIn(column, rates)) {
            questions.add(new Problem(
                    ColumnUses.USE + header,
                    Texts.quote(header) + " has rates for lines that "
                            + Texts.quote(table.headers().get(rates))
                            + " has none for. Only one column can be read, so put them in one, or choose.",
                    List.of(BillField.RATE.choice(), ColumnUses.LEAVE_OUT)));
        } else if (!ownRate && words.matches(OF_RATE)) {
            likely = BillField.RATE;
        } else if (!ownRate && words.matches(".*\\bmt[bt]f\\b.*")) {
            likely = BillField.MTBF;
        } else if (!places.containsKey(BillField.STRESS)
                && !said.contains(BillField.STRESS)
                && words.matches(".*\\bstress\\b.*")) {
            likely = BillField.STRESS;
        } else if (!places.containsKey(BillField.REDUNDANCY)
                && !said.contains(BillField.REDUNDANCY)
                && (words.contains("redundan")
                        || cells(column)
                                .anyMatch(cell -> cell.matches(
                                        "(?i)duplicated|\\d+ ?(out of|oo) ?\\d+|cold standby.*|standby \\d+")))) {
            likely = BillField.REDUNDANCY;
        }
        if (likely != null && cells(column).findAny().isPresent()) {
            questions.add(new Problem(
                    ColumnUses.USE + header,
                    "Is " + Texts.quote(header) + " each part's " + (likely == BillField.MTBF ? "MTBF" : likely) + "?",
                    List.of(likely.choice(), ColumnUses.LEAVE_OUT)));
        }
    }

    private boolean fillsGapsIn(int column, int other) {
        return table.sample().stream()
                .anyMatch(row -> !table.isSummary(row)
                        && row.cell(other).isEmpty()
                        && row.cell(column).matches("[\\d.,eE+-]*[1-9][\\d.,eE+-]*"));
    }

    Map<BillField, Integer> places() {
        return places;
    }

    List<Problem> questions() {
        return questions;
    }

    /** The columns to try for a line that has nothing in the part's own, likeliest first. */
    int[] otherNames() {
        return said.contains(BillField.PART)
                ? new int[0]
                : headed(BillField.PART).toArray();
    }

    /** The columns that say more of what a part is, such as its value and footprint. */
    int[] details() {
        return IntStream.concat(
                        Stream.ofNullable(places.get(BillField.DETAILS)).mapToInt(column -> column),
                        OF_DETAILS.stream()
                                .flatMapToInt(header -> open().filter(column ->
                                        header.matcher(headers.get(column)).matches())))
                .toArray();
    }

    /** The columns that mark a line as not fitted. */
    int[] exclusions() {
        Integer own = places.get(BillField.NOT_FITTED);
        return own == null
                ? new int[0]
                : IntStream.concat(IntStream.of(own), headed(BillField.NOT_FITTED))
                        .toArray();
    }

    /** Whether the user has said to leave the column out. */
    boolean isIgnored(int column) {
        return told.contains(column) && !places.containsValue(column);
    }

    /** The headers of the columns that nothing is taken from. */
    List<String> unused(IntStream namesTaken) {
        int[] others = IntStream.concat(namesTaken, Arrays.stream(exclusions())).toArray();
        return IntStream.range(0, headers.size())
                .filter(column ->
                        labelOf(column) == null && Arrays.stream(others).noneMatch(other -> other == column))
                .mapToObj(table.headers()::get)
                .toList();
    }

    @Nullable
    String labelOf(int column) {
        return places.entrySet().stream()
                .filter(place -> place.getValue() == column)
                .map(place -> place.getKey().label())
                .findFirst()
                .orElseGet(() ->
                        Arrays.stream(details()).anyMatch(one -> one == column) ? BillField.DETAILS.label() : null);
    }
}
