package org.acceptline.tracker.imports.cells;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.tables.NumberTexts;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.tracker.imports.mapping.Column;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.Durations;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.TimeScale;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.profile.Values;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** Reads a row's amounts of time or usage, and its counts. What cannot be read spoils the row, and is given as none. */
public final class Quantities {
    /** Hours or usage, and by how much the last place of hours may have been rounded. */
    public record Amount(BigDecimal value, long slackMillis, Measure measure) {
        public static final Amount NONE = new Amount(BigDecimal.ZERO, 0);

        public Amount(BigDecimal hours, long slackMillis) {
            this(hours, slackMillis, Measure.HOURS);
        }

        public long millis(Field field) {
            return Amounts.reading(field.toString(), value, measure);
        }

        public Amount plus(Amount other, int sign) {
            return other.equals(NONE)
                    ? this
                    : new Amount(
                            sign > 0 ? value.add(other.value) : value.subtract(other.value),
                            slackMillis + other.slackMillis,
                            measure.isHours() ? other.measure : measure);
        }
    }

    private static final Map<Meaning, Amount> ZERO_HOURS = Map.of(Meaning.ZERO, Amount.NONE);
    private static final Map<Meaning, Long> ZERO = Map.of(Meaning.ZERO, 0L);
    private static final Map<Meaning, Long> ZERO_OR_ONE = Map.of(Meaning.ZERO, 0L, Meaning.FAILURE, 1L);

    private static final int FINEST_ROUNDING = 8;

    private final Cells cells;
    private final Columns columns;
    private final NumberTexts numbers;
    private final Usages usages;
    /** The columns headed hh.mm, where 7.30 is half past. */
    private final Set<Column> pointedClocks = new HashSet<>();

    private final Map<Column, TimeScale> scales = new HashMap<>();
    private final Map<String, Optional<TimeScale>> suffixes = new HashMap<>();

    public Quantities(Cells cells) {
        this.cells = cells;
        columns = cells.columns();
        int[] figures = columns.indexesOf(field -> field.isAmount()
                || Field.STRESSES.contains(field)
                || Set.of(Field.REPAIR_HOURS, Field.TRIED, Field.PASSED).contains(field));
        numbers = new NumberTexts(
                columns.table(), figures, cells.options().choice(NumberTexts.OPTION, NumberTexts.Mark.class));
        usages = new Usages(cells, numbers);
        for (Column times : columns.holding(field -> field.isAmount() && !columns.isUsage(field))) {
            scales.put(times, scaleOf(times));
            if (isPointedClock(times)) {
                pointedClocks.add(times);
            }
        }
    }

    private boolean isPointedClock(Column times) {
        return times.name().matches("(?i).*\\bh(h*|rs?|ours?)[.,] ?m(m|ins?|inutes)\\b.*")
                || (scales.get(times) == TimeScale.HOURS
                        && times.glance().mayBePointedClocks()
                        && !times.header().plain().contains("dec")
                        && TwoWayQuestion.POINT.is(
                                "minutes",
                                cells.options(),
                                () -> times.quoted() + " has figures such as "
                                        + times.glance().examples() + ". What follows the point?"));
    }

    private TimeScale scaleOf(Column column) {
        Field field = columns.useOf(column);
        Optional<TimeScale> own = column.header().scale();
        boolean secondAge = field == Field.ENTRY_AGE || field == Field.SURVIVED_AT;
        if (field == Field.REPAIR_HOURS
                || ((secondAge || field == Field.MORE_HOURS || field == Field.IDLE_HOURS) && own.isPresent())) {
            return own.orElse(TimeScale.HOURS);
        }
        TimeScale said = cells.options().choice(ImportOptions.TIME_UNIT, TimeScale.class);
        // A second column of ages is in the unit of the first.
        Header naming = (secondAge && cells.has(Field.HOURS) ? cells.of(Field.HOURS) : column).header();
        return said != null
                ? said
                : TimeScale.of(
                        field == Field.UNIT_HOURS ? naming.withoutSerial() : naming,
                        columns.table().titles());
    }

    /** A number of the present row, by the decimal mark that the table's figures show. */
    BigDecimal number(Column column, String figure) {
        requireUnsplit(column, figure);
        return numbers.read("", figure, cells.isTyped(column));
    }

    /** Whether the row gives an amount of what the test counts. */
    public boolean hasOperating() {
        return (columns.measure().isUsage() ? cells.isFilled(Field.USAGE) : hasHours())
                || (cells.isFilled(Field.METER_START) && cells.isFilled(Field.METER_END));
    }

    public boolean hasHours() {
        return cells.isFilled(Field.HOURS) || cells.isFilled(Field.MORE_HOURS);
    }

    /** The row's operating time or usage, from its own column or its meter, before any idle time is taken off. */
    public Amount operating() {
        boolean metered =
                cells.has(Field.METER_END) && cells.has(Field.METER_START) && !cells.isFilled(columns.amount());
        if (columns.measure().isUsage()) {
            return metered ? meterGain() : time(Field.USAGE);
        }
        return metered ? meterGain().plus(sum(Field.MORE_HOURS), 1) : hours();
    }

    public Amount hours() {
        Amount own = !cells.isFilled(Field.HOURS) && cells.isFilled(Field.MORE_HOURS) ? Amount.NONE : time(Field.HOURS);
        return own.plus(sum(Field.MORE_HOURS), 1);
    }

    private Amount meterGain() {
        Amount from = read(cells.of(Field.METER_START));
        Amount to = read(cells.of(Field.METER_END));
        if (from == null || to == null) {
            return Amount.NONE;
        }
        long first = from.millis(Field.METER_START);
        long last = to.millis(Field.METER_END);
        if (last < first) {
            throw Field.METER_END.refusal(backwards(columns.measure(), first, last));
        }
        return to.plus(from, -1);
    }

    public static String backwards(Measure measure, long from, long to) {
        return "The %s runs backwards, from %s to %s."
                .formatted(
                        measure.isUsage() ? "counter" : "meter",
                        measure.real().exactText(from),
                        measure.real().exactText(to));
    }

    public Amount idle() {
        return sum(Field.IDLE_HOURS).plus(sum(Field.ENTRY_AGE), 1);
    }

    private Amount sum(Field field) {
        Amount sum = Amount.NONE;
        for (Column column : columns.all(field)) {
            sum = sum.plus(timeOrNone(column), 1);
        }
        return sum;
    }

    /** For cells that are left empty where there is nothing to say. */
    public Amount timeOrNone(Column column) {
        return Meaning.isBlank(cells.cell(column)) ? Amount.NONE : time(column);
    }

    public Amount time(Field field) {
        return time(cells.of(field));
    }

    public Amount time(Column column) {
        return requireNonNullElse(read(column), Amount.NONE);
    }

    private @Nullable Amount read(Column column) {
        return cells.read(column, ZERO_HOURS, written -> amountIn(column, written));
    }

    private Amount amountIn(Column column, String written) {
        Field field = columns.useOf(column);
        if (field == Field.UNIT_HOURS && Vocabulary.is(cells.plain(written), "idle")) {
            return Amount.NONE;
        }
        String text = columns.layout().hasDates() ? written : inBand(Values.withoutSurvivalMark(written));
        requireUnsplit(column, text);
        Amount amount = columns.isUsage(field)
                ? new Amount(usages.read(column, text), 0, columns.measure().real())
                : parse(column, text);
        if (amount.value().signum() < 0 || amount.value().compareTo(Amounts.MOST_HOURS) > 0) {
            Amounts.reading("", amount.value(), amount.measure());
        }
        return counts(column) ? amount : Amount.NONE;
    }

    /** A band such as 500-1000 is a total of 1000, or a length of 500. */
    private String inBand(String text) {
        Matcher band = Values.BAND.matcher(text);
        if (!band.matches() || !columns.values(columns.amount()).areBands()) {
            return text;
        }
        long from = columns.layout() == Layout.CUMULATIVE ? 0 : Long.parseLong(band.group(1));
        return String.valueOf(Long.parseLong(band.group(2)) - from);
    }

    private Amount parse(Column column, String text) {
        BigDecimal inParts = Durations.hoursIn(text);
        if (inParts != null) {
            return new Amount(inParts, 0);
        }
        String suffix = NumberTexts.unitOf(text);
        String named = suffix.isEmpty() && columns.useOf(column) != Field.REPAIR_HOURS && !usages.isNamedByRow()
                ? cells.cell(Field.SCALE)
                : suffix;
        Optional<TimeScale> known = named.isEmpty()
                ? Optional.of(scales.computeIfAbsent(column, this::scaleOf))
                : suffixes.computeIfAbsent(named, TimeScale::namedIn);
        if (known.isEmpty()) {
            String whole = suffix.isEmpty() ? text + " " + named : text;
            throw Refusal.invalid("", Texts.quote(whole) + " is not a time in hours, minutes or days.");
        }
        TimeScale scale = known.get();
        String figure = suffix.isEmpty() ? text : NumberTexts.withoutUnit(text);
        boolean typed = cells.isTyped(column);
        if (pointedClocks.contains(column) && figure.matches("\\d+[.,]\\d\\d?")) {
            figure = (figure.matches(".*[.,]\\d") ? figure + "0" : figure).replaceFirst("[.,]", ":");
        }
        if (!figure.contains(":")) {
            BigDecimal number = numbers.read("", figure, typed);
            boolean rounded = number.scale() >= (scale.isFinerThanHours() ? 0 : 1) && number.scale() <= FINEST_ROUNDING;
            return new Amount(scale.toHours(number), rounded ? scale.halfOfLastPlace(number.scale()) : 0);
        }
        if (scale == TimeScale.HOURS || typed) {
            return new Amount(Numbers.hours("", figure), 30_000);
        }
        BigDecimal clock = Durations.ofClock(
                figure,
                scale == TimeScale.MINUTES && !suffix.isEmpty()
                        ? List.of(TimeScale.MINUTES, TimeScale.SECONDS)
                        : TimeScale.partsOf(column.header()));
        if (clock != null) {
            return new Amount(clock, 0);
        }
        throw Refusal.invalid("", Texts.quote(text) + " is in hours and minutes, but the column is in " + scale + ".");
    }

    /** 1,100 or 7,5 with no quotes round it becomes two cells, which empty ones at the row's end can hide. */
    private void requireUnsplit(Column column, String text) {
        TableFile table = columns.table();
        int after = column.index() + 1;
        String next = cells.row().cell(after);
        if (next.isEmpty() || !table.isCommaSeparated() || table.isWorkbook()) {
            return;
        }
        int width = table.headers().size();
        boolean longer = cells.row().cells().size() > width;
        boolean outOfPlace =
                after >= table.headerWidth() || cells.of(Field.DESCRIPTION).index() == after;
        if (!(longer || outOfPlace) || !text.matches("\\d+") || !next.matches("\\d+(\\.\\d+)?")) {
            return;
        }
        boolean thousands = text.length() <= 3 && next.matches("\\d{3}(\\.\\d+)?");
        boolean pushed = outOfPlace
                || cells.cell(Field.DESCRIPTION).matches("\\d+")
                || table.sample().stream().anyMatch(other -> other.cells().size() == width);
        if (thousands || (longer && pushed)) {
            throw Refusal.invalid(
                    "",
                    "The comma in " + text + "," + next
                            + " seems to have split one number in two. Put quotes around it, or write it with no comma.");
        }
    }

    /** A figure in a merged cell could be each row's, or all of theirs together. */
    private boolean counts(Column column) {
        return !cells.row().isMergedCopy(column.index())
                || columns.useOf(column) == Field.METER
                || TwoWayQuestion.MERGED.is(
                        "each", cells.options(), () -> "This figure is in a merged cell. How often does it count?");
    }

    /** A count, for which empty and "no" are none, and a mark is one. */
    private long count(Column column, Map<Meaning, Long> standIns, ToLongFunction<String> figure) {
        Function<String, Long> parser = text -> {
            long mark = Meaning.markOf(text, cells.plain(text));
            long count = mark >= 0 ? mark : figure.applyAsLong(text);
            return count == 0 || counts(column) ? count : 0;
        };
        String cell = cells.cell(column);
        return cell.isEmpty() || cell.equals("0") ? 0 : requireNonNullElse(cells.read(column, standIns, parser), 0L);
    }

    /** A count of failures, which may also be a word for a failure or for none. */
    public int failures(Column column, int most) {
        return (int) count(
                column,
                ZERO_OR_ONE,
                text -> Vocabulary.is(cells.plain(text), "failure")
                        ? 1
                        : Vocabulary.is(cells.plain(text), "passed") ? 0 : upTo(most, text));
    }

    public int units(Field field) {
        return (int) count(cells.of(field), ZERO, text -> upTo(Units.MOST, text));
    }

    /** How many units, or failures, the row stands for. */
    public int multiple() {
        return cells.isFilled(Field.COUNT) ? units(Field.COUNT) : 1;
    }

    private static long upTo(int most, String text) {
        long count = Numbers.whole("", text);
        if (count < 0 || count > most) {
            throw Refusal.invalid("", "This must be from 0 to " + most + ".");
        }
        return count;
    }

    public long trials(Field field) {
        Column column = cells.of(field);
        return count(column, ZERO, text -> Amounts.trials("", number(column, ungrouped(column, text)), 0));
    }

    /** Trials are whole, so 1,999 can only be thousands. So can 2,000 where commas part the cells. */
    private String ungrouped(Column column, String count) {
        boolean grouped = count.matches("[1-9]\\d{0,2}[.,]\\d{3}")
                && !cells.isTyped(column)
                && cells.options().text(NumberTexts.OPTION) == null
                && (columns.table().isCommaSeparated() ? count.contains(",") : !count.endsWith("000"));
        return grouped ? count.replaceAll("[.,]", "") : count;
    }
}
