package org.acceptline.tracker.imports.report;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Accounts for a file's rows. They are numbered on through its sheets, and this says where each is. */
public final class RowTally {
    /** Why a row gave nothing. */
    public enum Skip {
        SUMMARY("Skipped as totals: "),
        ASKED("Left out as asked: "),
        NOTHING("No running and no failure: "),
        NO_TRIAL("No trials: ");

        private final String words;

        Skip(String words) {
            this.words = words;
        }
    }

    private final NavigableMap<Integer, String> sheets = new TreeMap<>();
    private final Map<Skip, BitSet> skipped = new EnumMap<>(Skip.class);
    private final BitSet hidden = new BitSet();
    private int rows;
    private @Nullable IntFunction<String> source;

    public void beginSheet(int rowsBefore, String name) {
        sheets.put(rowsBefore, name);
    }

    /** For rows that were made from something else, which is then named beside each row's number. */
    public void comeFrom(IntFunction<String> source) {
        this.source = source;
    }

    public void count() {
        rows++;
    }

    public void skip(int row, Skip why) {
        skipped.computeIfAbsent(why, none -> new BitSet()).set(row);
    }

    public void hidden(int row) {
        hidden.set(row);
    }

    public int total() {
        return rows;
    }

    public int skipped() {
        return skipped.values().stream().mapToInt(BitSet::cardinality).sum();
    }

    public int skipped(Skip why) {
        return skipped.getOrDefault(why, new BitSet()).cardinality();
    }

    /** "5", or "5 of “March”". */
    String number(int row) {
        if (source != null) {
            return row + " (" + source.apply(row) + ")";
        }
        Map.Entry<Integer, String> sheet = sheets.lowerEntry(row);
        return sheet == null ? String.valueOf(row) : (row - sheet.getKey()) + " of " + Texts.quote(sheet.getValue());
    }

    public String place(int row) {
        return "row " + number(row);
    }

    Stream<String> doubts() {
        return Stream.concat(
                about(Skip.SUMMARY),
                Stream.of(hidden)
                        .filter(some -> !some.isEmpty())
                        .map(some -> "Hidden in the sheet, and read like the others: " + list(some) + "."));
    }

    Stream<String> notes() {
        return Stream.of(Skip.ASKED, Skip.NOTHING, Skip.NO_TRIAL).flatMap(this::about);
    }

    private Stream<String> about(Skip why) {
        return Stream.ofNullable(skipped.get(why)).map(some -> why.words + list(some) + ".");
    }

    private String list(BitSet some) {
        return "row " + Words.list(some.stream().mapToObj(this::number).toList());
    }
}
