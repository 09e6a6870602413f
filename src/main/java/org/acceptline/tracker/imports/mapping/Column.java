package org.acceptline.tracker.imports.mapping;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Year;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.formats.tables.DateTexts;
import org.acceptline.formats.tables.NumberTexts;
import org.acceptline.formats.tables.Row;
import org.acceptline.formats.tables.TableColumn;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.Values;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** What a column's header says, and what its cells hold. All its rows are gone through only if something depends on them. */
public final class Column extends TableColumn {
    static final Pattern SERIAL_DATE = Pattern.compile("[2-7]\\d{4}([.,]\\d+)?");

    private final Header header;
    private final Values first = new Values();
    private @Nullable Values all;

    Column(TableFile table, int index, Header header) {
        super(table, index);
        this.header = header;
        table.firstData().forEach(row -> first.add(row.cell(index)));
        all = index < 0 ? new Values() : null;
    }

    public Header header() {
        return header;
    }

    @Override
    public String words() {
        return header.essence();
    }

    public boolean is(String... groups) {
        return header.is(groups);
    }

    public boolean mentions(String... groups) {
        return header.mentions(groups);
    }

    /** From the first rows, or from all if those are empty. */
    public Values glance() {
        return first.isEmpty() && table().sample().size() > 40 ? values() : first;
    }

    public Values values() {
        if (all == null) {
            study(List.of(this));
        }
        return requireNonNull(all);
    }

    /** Goes through the rows once for all these columns. */
    static void study(List<Column> columns) {
        Map<Column, Values> fresh = columns.stream()
                .filter(column -> column.all == null)
                .collect(toMap(column -> column, column -> new Values()));
        if (!fresh.isEmpty()) {
            columns.get(0).table().forEachRow(row -> fresh.forEach((column, values) -> values.add(column.cell(row))));
            fresh.forEach((column, values) -> column.all = values);
        }
    }

    /** Names, and not row numbers, counts, marks, states, notes or measurements. */
    boolean couldNameUnits() {
        Values values = values();
        boolean names = mentions("of identity") || (mentions("of a thing") && !is("unsure unit"));
        if (mentions("of a person", "of failure", "of state", "of time")
                || is("count", "shift")
                || numbersRows()
                || (mentions("harmless", "of count") && !mentions("of identity"))) {
            return false;
        }
        if (values.areNumbers() && values.areWhole()) {
            return !values.hasGaps()
                    && (names
                            || (!values.numberRowsFromOne()
                                    && (words().equals("id") || (values.hasRepeats() && !values.areFlags()))));
        }
        boolean likeNames = values.areText()
                && !values.hasGaps()
                && (!values.areSentences() || repeatsSerials())
                && !values.areFlags()
                && values.failureNote() == null;
        return (names ? values.areText() || values.areNumbers() : likeNames)
                && !values.has("failure", "idle", "down", "run", "passed", "survived");
    }

    /** Such as "P-1" or "Motor no. 4471", in every row and more than once. */
    boolean repeatsSerials() {
        return values().areText() && values().areSerials() && values().hasRepeats() && !values().hasGaps();
    }

    /** Under a vague header, numbers that do not go up by one may be counts or units. */
    boolean numbersRows() {
        Values values = values();
        return is("numbering")
                && !header.addsUnitOfTime()
                && !(values.areFlags() && values.varies())
                && !(mentions("of failure") && values.hasGaps())
                && !values.areDates()
                && !(values.areText() && values.hasRepeats() && !mentions("harmless"))
                && (values.areRowNumbers() || !words().matches("|no|nr|num|number|i|pos"));
    }

    /** How figures move from each of a unit's rows to its next. It {@code goesOn} if a row follows one that is above zero. */
    record Steps(int falls, int stays, int rises, double least, boolean goesOn) {
        /** Whether any unit has a second row. */
        boolean any() {
            return falls + stays + rises > 0;
        }

        boolean onlyRise() {
            return falls == 0 && rises > 0;
        }

        boolean goUpAndDown() {
            return falls > 0 && rises > 0;
        }
    }

    Steps stepsWithin(Column unit) {
        NumberTexts numbers = new NumberTexts(table(), new int[] {index()}, null);
        Map<String, BigDecimal> latest = new HashMap<>();
        int[] signs = new int[3];
        DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
        DoubleSummaryStatistics followed = new DoubleSummaryStatistics();
        table().forEachRow(row -> {
            try {
                String text = NumberTexts.withoutUnit(Values.withoutSurvivalMark(cell(row)));
                BigDecimal value = text.contains(":")
                        ? Numbers.hours("", text)
                        : numbers.read("", text, row.typed().get(index()));
                sizes.accept(value.doubleValue());
                BigDecimal before = latest.size() > Units.MOST ? null : latest.put(unit.cell(row), value);
                if (before != null) {
                    signs[Integer.signum(value.compareTo(before)) + 1]++;
                    followed.accept(before.doubleValue());
                }
            } catch (Refusal unreadable) {
                // It is named when the rows are read.
            }
        });
        return new Steps(signs[0], signs[1], signs[2], sizes.getMin(), followed.getMax() > 0);
    }

    /** 0 for an empty cell. NaN for one that is no plain figure, so that no comparison with it holds. */
    public double figure(Row row) {
        try {
            return cell(row).isEmpty()
                    ? 0
                    : Numbers.hours("", Values.withoutSurvivalMark(cell(row))).doubleValue();
        } catch (Refusal unreadable) {
            return Double.NaN;
        }
    }

    /** Whether, in each of the first rows, this holds of its figure and the other column's. */
    boolean always(Column other, BiPredicate<Double, Double> holds) {
        return table().firstData().stream().allMatch(row -> holds.test(figure(row), other.figure(row)));
    }

    /** The same for dates and times. */
    boolean alwaysPrecedes(Column other) {
        DateTexts dates = new DateTexts(table(), new int[] {index(), other.index()}, null, Year.MAX_VALUE);
        Comparator<DateTexts.Moment> order = comparing(
                        (DateTexts.Moment moment) -> requireNonNullElse(moment.date(), LocalDate.MIN))
                .thenComparing(moment -> requireNonNullElse(moment.time(), Duration.ZERO));
        try {
            return glance().areDates()
                    ? table().firstData().stream()
                            .allMatch(row ->
                                    order.compare(dates.read("", cell(row)), dates.read("", other.cell(row))) < 0)
                    : always(other, (own, others) -> own < others);
        } catch (Refusal unreadable) {
            return false;
        }
    }

    /** Whether it is only the running total of another column. */
    boolean addsUp(Column counts) {
        double[] sum = {0};
        return index() != counts.index()
                && counts.values().varies()
                && always(counts, (soFar, count) -> {
                    sum[0] += count;
                    return Math.abs(soFar - sum[0]) < 1e-6;
                });
    }

    /** Whether, in each of the first rows, it is the sum of several others. A word among those counts for nothing. */
    boolean sums(List<Column> parts) {
        ToDoubleFunction<Row> sum = row -> parts.stream()
                .filter(part -> part.cell(row).matches("\\d.*"))
                .mapToDouble(part -> part.figure(row))
                .sum();
        return parts.size() > 1
                && table().firstData().stream().allMatch(row -> Math.abs(figure(row) - sum.applyAsDouble(row)) < 1e-6);
    }

    /** Whether one of its values comes with several of the other column's. */
    boolean isSplitBy(Column finer) {
        Map<String, String> seen = new HashMap<>();
        AtomicBoolean split = new AtomicBoolean();
        table().forEachRow(row -> {
            String part = finer.cell(row);
            if (seen.size() <= Units.MOST && !part.isEmpty()) {
                split.compareAndSet(false, !part.equals(seen.computeIfAbsent(cell(row), unseen -> part)));
            }
        });
        return split.get();
    }
}
