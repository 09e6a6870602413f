package org.acceptline.formats.tables;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.acceptline.core.input.Refusal;
import org.jspecify.annotations.Nullable;

/** Brings a sheet that is laid out for the eye into plain rows under one header. */
final class Reshaping {
    /** "Unit: B", "Unit B", or those two in cells of their own. */
    private static final Pattern CAPTION = Pattern.compile("(\\p{L}[\\p{L} /.]{0,30}?)\\h*(?:[:#]\\h*(.+)|\\h(\\S+))");

    private static final int MOST_LABELS = 3;

    private Reshaping() {}

    /** The same rows, unless the first of them show another shape. */
    static RowSource of(RowSource source, List<Row> first, Predicate<String> isKnown) {
        Row dates = datesAcross(first);
        if (dates != null) {
            return turned(source, dates.number(), labelsIn(dates));
        }
        Row header = Heading.among(first, isKnown).row();
        if (header == null) {
            return source;
        }
        List<Matcher> captions = first.stream()
                .map(row -> captionIn(row, header))
                .filter(Objects::nonNull)
                .filter(caption -> isKnown.test(caption.group(1)))
                .toList();
        if (captions.size() < 2) {
            int from = firstBareCaption(first, header);
            return from == 0
                    ? source
                    : withCaptions(
                            source,
                            header,
                            "Block",
                            row -> row.number() >= from && isBareCaption(row) ? row.cell(0) : null);
        }
        String label = captions.get(captions.size() - 1).group(1);
        boolean stacked = header.cells().stream().noneMatch(label::equalsIgnoreCase)
                && captions.stream()
                                .filter(caption -> caption.group(1).equals(label))
                                .count()
                        > 1;
        return stacked
                ? withCaptions(source, header, label, row -> {
                    Matcher caption = captionIn(row, header);
                    return caption != null && caption.group(1).equals(label)
                            ? requireNonNullElse(caption.group(2), caption.group(3))
                            : null;
                })
                : source;
    }

    /** Names that stand alone in a column of dates: under the header, or over each copy of it. 0 if there are none. */
    private static int firstBareCaption(List<Row> first, Row header) {
        List<Row> rows = first.stream().filter(row -> row.width() > 0).toList();
        int at = rows.indexOf(header);
        List<Row> below = rows.subList(at + 1, rows.size());
        if (below.size() < 2
                || !DateTexts.looksLikeDate(below.get(1).cell(0))
                || below.get(1).width() < 2) {
            return 0;
        }
        if (isBareCaption(below.get(0))) {
            return below.get(0).number();
        }
        List<Row> over = IntStream.range(1, rows.size())
                .filter(i -> rows.get(i).cells().equals(header.cells()))
                .mapToObj(i -> rows.get(i - 1))
                .toList();
        return over.size() > 1
                        && over.stream().allMatch(Reshaping::isBareCaption)
                        && over.stream().map(row -> row.cell(0)).distinct().count() > 1
                ? over.get(0).number()
                : 0;
    }

    private static boolean isBareCaption(Row row) {
        return row.withoutCopies().width() == 1
                && !row.hasFigures()
                && !DateTexts.looksLikeDate(row.cell(0))
                && !SummaryRows.isFootnote(row);
    }

    /** The first row with figures, if it alone has dates, and no header stands over it. */
    private static @Nullable Row datesAcross(List<Row> first) {
        int index = IntStream.range(0, first.size())
                .filter(i -> first.get(i).hasFigures())
                .findFirst()
                .orElse(first.size());
        if (index + 1 >= first.size()
                || (index > 0 && first.get(index - 1).withoutCopies().width() > 2)) {
            return null;
        }
        Row row = first.get(index);
        boolean across = labelsIn(row) > 0
                && DateTexts.looksLikeDate(row.cell(labelsIn(row) + 1))
                && first.stream()
                        .skip(index + 1L)
                        .flatMap(other -> other.cells().stream())
                        .noneMatch(DateTexts::looksLikeDate);
        return across ? row : null;
    }

    /** How many columns stand before its first date; 0 if none is near. */
    private static int labelsIn(Row row) {
        return IntStream.rangeClosed(0, MOST_LABELS)
                .filter(column -> DateTexts.looksLikeDate(row.cell(column)))
                .findFirst()
                .orElse(0);
    }

    /** Each column becomes a row, numbered as the column is. A row's labels together are its header. */
    private static RowSource turned(RowSource source, int from, int labels) {
        List<Row> rows = new ArrayList<>();
        source.read(row -> row.number() < from
                || row.sums()
                || (rows.add(row) && rows.size() <= TableLimits.COLUMNS && row.width() <= TableLimits.COLUMNS));
        int width = rows.stream().mapToInt(Row::width).max().orElse(0);
        if (rows.size() > TableLimits.COLUMNS || width > TableLimits.COLUMNS) {
            throw Refusal.tooLarge(
                    "file", "A table with its dates across has at most " + TableLimits.COLUMNS + " rows and columns.");
        }
        List<Row> turned = IntStream.range(labels - 1, width)
                .mapToObj(column -> columnOf(rows, column, labels))
                .filter(row -> row.width() > 0)
                .toList();
        return visitor -> {
            for (int i = 0; i < turned.size() && visitor.test(turned.get(i)); ) {
                i++;
            }
        };
    }

    private static Row columnOf(List<Row> rows, int column, int labels) {
        List<String> cells = new ArrayList<>();
        BitSet typed = new BitSet();
        BitSet copies = new BitSet();
        for (Row row : rows) {
            typed.set(cells.size(), row.typed().get(column));
            copies.set(cells.size(), row.isMergedCopy(column));
            cells.add(
                    column >= labels
                            ? row.cell(column)
                            : cells.isEmpty()
                                    ? "Date"
                                    : IntStream.range(0, labels)
                                            .mapToObj(row::cell)
                                            .collect(joining(" "))
                                            .strip());
        }
        return new Row(column + 1, cells, typed, copies, false);
    }

    private static @Nullable Matcher captionIn(Row stored, Row header) {
        Row row = stored.withoutCopies();
        Matcher caption = row.width() > 2
                        || (row.width() == 2
                                && header.width() <= 2
                                && !row.cell(0).endsWith(":"))
                ? null
                : CAPTION.matcher((row.cell(0) + " " + row.cell(1)).strip());
        return caption != null && caption.matches() ? caption : null;
    }

    /** Blocks under captions become one table, with the captions as its last column. */
    private static RowSource withCaptions(
            RowSource source, Row header, String label, Function<Row, @Nullable String> captions) {
        int width = header.cells().size();
        return visitor -> {
            String[] block = {""};
            source.read(row -> {
                String caption = captions.apply(row);
                if (caption != null) {
                    block[0] = caption;
                    return true;
                } else if (row.number() < header.number() || SummaryRows.isFootnote(row)) {
                    return visitor.test(row);
                }
                List<String> cells = new ArrayList<>(IntStream.range(0, Math.max(width, row.width()))
                        .mapToObj(row::cell)
                        .toList());
                cells.add(width, row.cells().equals(header.cells()) ? label : block[0]);
                return visitor.test(new Row(row.number(), cells, row.typed(), row.copies(), row.sums()));
            });
        };
    }
}
