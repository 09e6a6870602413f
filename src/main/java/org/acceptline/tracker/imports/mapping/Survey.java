package org.acceptline.tracker.imports.mapping;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.tables.NumberTexts;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.Phrases;
import org.acceptline.tracker.imports.profile.UsageWords;
import org.acceptline.tracker.imports.profile.Values;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** A table with what its headers say and its columns hold. The rows are gone through only if something depends on them. */
public final class Survey {
    private final TableFile table;
    private final List<Header> headers;
    private final Set<String> essences;
    private final List<Values> firstValues;
    private final Map<Integer, Values> allValues = new HashMap<>();

    private final Map<Integer, String> serials = new HashMap<>();
    private final Measure measure;
    private final @Nullable Acceleration acceleration;
    private final UsageWords usage;
    private final Criteria criteria;

    public Survey(TableFile table, EntryChecks test) {
        this.table = table;
        measure = test.measure();
        acceleration = test.acceleration();
        criteria = test.criteria();
        usage = new UsageWords(measure);
        List<Header> written = IntStream.range(0, table.headers().size())
                .mapToObj(column -> usage.read(Header.of(table.headers().get(column), table.ownHeader(column))))
                .toList();
        headers = measure.isTrials() ? written : Phrases.understood(written);
        essences = headers.stream().map(Header::essence).collect(toSet());
        firstValues = headers.stream().map(header -> new Values()).toList();
        table.sample().stream()
                .filter(row -> !table.isSummary(row))
                .forEach(row ->
                        columns().forEach(column -> firstValues.get(column).add(row.cell(column))));
    }

    boolean hasHeader(String essence) {
        return essences.contains(essence);
    }

    public TableFile table() {
        return table;
    }

    /** The headers that a test understands, by which a table's header row is found. */
    public static Predicate<String> knownIn(Measure measure) {
        if (measure.isPlain()) {
            return Header::isKnown;
        }
        UsageWords usage = new UsageWords(measure);
        return text -> {
            // A whole line, parted by the wrong separator, must not pass for one header.
            if (text.length() > Texts.NAME || text.replaceAll("\\(.*?\\)", "").matches("(?s).*[,;|\\t].*")) {
                return false;
            }
            if (measure.isTrials()) {
                return TrialColumns.isKnown(Header.of(text));
            }
            Header header = usage.read(Header.of(text));
            return Header.isKnown(text)
                    || (header.usage() && Header.isKnown(header.essence()))
                    || (measure.isAccelerated() && ExposureColumns.stressNamedBy(header) != null);
        };
    }

    Measure measure() {
        return measure;
    }

    public @Nullable Acceleration acceleration() {
        return acceleration;
    }

    Criteria criteria() {
        return criteria;
    }

    public UsageWords usage() {
        return usage;
    }

    /** False if the column's cells rule it out for a field, whatever its header says. */
    public boolean couldHold(String header, Field field) {
        int column = table.headers().indexOf(header);
        if (column < 0 || glance(column).isEmpty()) {
            return true;
        }
        Values values = glance(column);
        boolean dayNumbers =
                values.areNumbers() && values.texts().allMatch(ColumnFinder.SERIAL_DATE.asMatchPredicate());
        return switch (field) {
            case DATE, END_DATE, WEEK, WEEK_END -> values.areDates() || dayNumbers;
            case START, END -> values.areDates() || dayNumbers || values.areClocks() || values.areBareClocks();
            case HOURS, USAGE, METER, METER_START, METER_END, UNIT_HOURS, DOWN_HOURS ->
                values.areAmounts() && !(header(column).is("failures") && values.areSmallCounts());
            case EVENT -> values.areText() || values.areFlags() || values.areSmallCounts();
            default -> true;
        };
    }

    /** The unit that heads a column. */
    public String serial(int column) {
        return serials.computeIfAbsent(column, unseen -> {
            String whole = usage.serialIn(header(column));
            // "A-1 run hours" is of the unit whose failures stand beside it.
            String shorter = whole.replaceFirst(" [^ ]+( h)?$", "");
            boolean endsInRunning = Vocabulary.is(
                    Vocabulary.without(Vocabulary.plain(whole.substring(shorter.length())), "hours"), "surely running");
            return endsInRunning
                            && headers.stream()
                                    .anyMatch(other ->
                                            other.text().startsWith(shorter + " ") && other.mentions("of failure"))
                    ? shorter
                    : whole;
        });
    }

    public IntStream columns() {
        return IntStream.range(0, headers.size());
    }

    public Header header(int column) {
        return headers.get(column);
    }

    /** From the first rows, or from all if those are empty. */
    Values glance(int column) {
        return firstValues.get(column).isEmpty() && table.sample().size() > 40
                ? values(column)
                : firstValues.get(column);
    }

    Values values(int column) {
        study(List.of(column));
        return requireNonNull(allValues.get(column));
    }

    /** Goes through the rows once for all these columns. */
    void study(Collection<Integer> columns) {
        Map<Integer, Values> fresh = columns.stream()
                .filter(column -> !allValues.containsKey(column))
                .collect(toMap(column -> column, column -> new Values()));
        if (!fresh.isEmpty()) {
            table.forEachRow(row -> fresh.forEach((column, values) -> values.add(row.cell(column))));
            allValues.putAll(fresh);
        }
    }

    /** How a column's figures move from each of a unit's rows to its next; {@code unitColumn} may be −1. */
    Steps steps(int column, int unitColumn) {
        NumberTexts numbers = new NumberTexts(table, new int[] {column}, null);
        Map<String, BigDecimal> latest = new HashMap<>();
        int[] signs = new int[3];
        DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();
        table.forEachRow(row -> {
            try {
                String text = NumberTexts.withoutUnit(Values.withoutSurvivalMark(row.cell(column)));
                BigDecimal value = text.contains(":")
                        ? Numbers.hours("", text)
                        : numbers.read("", text, row.typed().get(column));
                sizes.accept(value.doubleValue());
                BigDecimal before = latest.size() > Units.MOST ? null : latest.put(row.cell(unitColumn), value);
                if (before != null) {
                    signs[Integer.signum(value.compareTo(before)) + 1]++;
                }
            } catch (Refusal unreadable) {
                // It is named when the rows are read.
            }
        });
        return new Steps(signs[0], signs[1], signs[2], sizes.getMin());
    }

    record Steps(int falls, int stays, int rises, double least) {
        /** Whether any unit has a second row. */
        boolean any() {
            return falls + stays + rises > 0;
        }

        boolean onlyRise() {
            return falls == 0 && rises > 0;
        }
    }

    /** Whether, in each of the first rows, two columns hold figures of which this holds. */
    boolean inEveryRow(int one, int other, BiPredicate<Double, Double> holds) {
        return table.sample().stream().filter(row -> !table.isSummary(row)).allMatch(row -> {
            try {
                return holds.test(figureIn(row.cell(one)), figureIn(row.cell(other)));
            } catch (Refusal unreadable) {
                return false;
            }
        });
    }

    /** An empty cell is 0. */
    private static double figureIn(String cell) {
        return cell.isEmpty()
                ? 0
                : Numbers.hours("", Values.withoutSurvivalMark(cell)).doubleValue();
    }

    /** Whether one column only adds up another. */
    boolean addsUp(int total, int counts) {
        double[] sum = {0};
        return total != counts
                && values(counts).varies()
                && inEveryRow(total, counts, (soFar, count) -> {
                    sum[0] += count;
                    return Math.abs(soFar - sum[0]) < 1e-6;
                });
    }

    /** Whether, in each of the first rows, one column is the sum of several others. A word among those counts for nothing. */
    boolean sumsAcross(int total, List<Integer> parts) {
        return parts.size() > 1
                && table.sample().stream().filter(row -> !table.isSummary(row)).allMatch(row -> {
                    try {
                        double sum = parts.stream()
                                .map(row::cell)
                                .filter(cell -> cell.matches("\\d.*"))
                                .mapToDouble(Survey::figureIn)
                                .sum();
                        return Math.abs(figureIn(row.cell(total)) - sum) < 1e-6;
                    } catch (Refusal unreadable) {
                        return false;
                    }
                });
    }

    /** Whether some value of one column comes with several of the other. */
    boolean isSplitBy(int column, int finer) {
        Map<String, String> seen = new HashMap<>();
        AtomicBoolean split = new AtomicBoolean();
        table.forEachRow(row -> {
            if (seen.size() <= Units.MOST && !row.cell(finer).isEmpty()) {
                split.compareAndSet(
                        false,
                        !seen.computeIfAbsent(row.cell(column), key -> row.cell(finer))
                                .equals(row.cell(finer)));
            }
        });
        return split.get();
    }
}
