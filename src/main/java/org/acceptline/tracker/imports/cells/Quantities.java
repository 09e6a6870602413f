package org.acceptline.tracker.imports.cells;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.tables.NumberTexts;
import org.acceptline.formats.tables.Row;
import org.acceptline.formats.tables.TableFile;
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

/** Reads a row's amounts of time or usage, and its counts. */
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
            return new Amount(
                    sign > 0 ? value.add(other.value) : value.subtract(other.value),
                    slackMillis + other.slackMillis,
                    measure.isHours() ? other.measure : measure);
        }
    }

    private static final Map<Meaning, Amount> ZERO_HOURS = Map.of(Meaning.ZERO, Amount.NONE);
    private static final Map<Meaning, Long> ZERO = Map.of(Meaning.ZERO, 0L);
    private static final Map<Meaning, Long> ZERO_OR_ONE = Map.of(Meaning.ZERO, 0L, Meaning.FAILURE, 1L);
    private static final Field[] TIMES = {
        Field.HOURS,
        Field.USAGE,
        Field.MORE_HOURS,
        Field.IDLE_HOURS,
        Field.DOWN_HOURS,
        Field.ENTRY_AGE,
        Field.SURVIVED_AT,
        Field.UNIT_HOURS,
        Field.METER,
        Field.METER_START,
        Field.METER_END
    };
    private static final int FINEST_ROUNDING = 8;

    private final Cells cells;
    private final Columns columns;
    private final NumberTexts numbers;
    private final Usages usages;
    /** The columns headed hh.mm, where 7.30 is half past. */
    private final BitSet pointedClocks = new BitSet();

    private final Map<Integer, TimeScale> scales = new HashMap<>();
    private final Map<String, Optional<TimeScale>> suffixes = new HashMap<>();

    public Quantities(Cells cells) {
        this.cells = cells;
        columns = cells.columns();
        int[] times = columns.indexesOf(TIMES);
        numbers = new NumberTexts(
                columns.table(),
                Stream.of(
                                times,
                                columns.indexesOf(Field.REPAIR_HOURS, Field.TRIED, Field.PASSED),
                                columns.indexesOf(Field.STRESSES.toArray(Field[]::new)))
                        .flatMapToInt(Arrays::stream)
                        .toArray(),
                cells.options().choice(NumberTexts.OPTION, NumberTexts.Mark.class));
        usages = new Usages(cells, numbers);
        Arrays.stream(times)
                .filter(column -> !columns.isUsage(columns.useOf(column)))
                .forEach(this::scaleOf);
        Arrays.stream(times)
                .filter(column -> columns.survey().header(column).text().matches("(?i).*\\bh+[.,]mm\\b.*"))
                .forEach(pointedClocks::set);
    }

    private TimeScale scaleOf(int column) {
        return column < 0
                ? TimeScale.HOURS
                : scales.computeIfAbsent(column, unseen -> {
                    Header header = columns.survey().header(column);
                    Field field = columns.useOf(column);
                    Optional<TimeScale> own = TimeScale.namedIn(header.written());
                    boolean secondAge = field == Field.ENTRY_AGE || field == Field.SURVIVED_AT;
                    if (field == Field.REPAIR_HOURS
                            || ((secondAge || field == Field.MORE_HOURS || field == Field.IDLE_HOURS)
                                    && own.isPresent())) {
                        return own.orElse(TimeScale.HOURS);
                    }
                    TimeScale said = cells.options().choice(ImportOptions.TIME_UNIT, TimeScale.class);
                    // A second column of ages is in the unit of the first.
                    Header naming = secondAge && cells.has(Field.HOURS)
                            ? columns.header(Field.HOURS)
                            : field == Field.UNIT_HOURS ? header.withoutSerial() : header;
                    return said != null
                            ? said
                            : TimeScale.of(naming, columns.table().titles());
                });
    }

    /** A number of the present row, by the decimal mark that the table's figures show. */
    BigDecimal number(int column, String figure) {
        requireUnsplit(column, figure);
        return numbers.read("", figure, cells.row().typed().get(column));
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
    public @Nullable Amount operating() {
        boolean metered =
                cells.has(Field.METER_END) && cells.has(Field.METER_START) && !cells.isFilled(columns.amount());
        if (columns.measure().isUsage()) {
            return metered ? meterGain() : time(Field.USAGE);
        }
        Amount gain = metered ? meterGain() : null;
        return !metered ? hours() : gain == null ? null : gain.plus(sum(Field.MORE_HOURS), 1);
    }

    public @Nullable Amount hours() {
        Amount amount =
                !cells.isFilled(Field.HOURS) && cells.isFilled(Field.MORE_HOURS) ? Amount.NONE : time(Field.HOURS);
        return amount == null ? null : amount.plus(sum(Field.MORE_HOURS), 1);
    }

    private @Nullable Amount meterGain() {
        Amount from = time(Field.METER_START);
        Amount to = time(Field.METER_END);
        if (from == null || to == null) {
            return null;
        }
        if (to.millis(Field.METER_END) < from.millis(Field.METER_START)) {
            throw Refusal.invalid(
                    Field.METER_END.toString(),
                    backwards(columns.measure(), from.millis(Field.METER_START), to.millis(Field.METER_END)));
        }
        return to.plus(from, -1);
    }

    public static String backwards(Measure measure, long from, long to) {
        return "The " + (measure.isUsage() ? "counter" : "meter") + " runs backwards, from "
                + measure.real().exactText(from) + " to " + measure.real().exactText(to) + ".";
    }

    public Amount idle() {
        return sum(Field.IDLE_HOURS).plus(sum(Field.ENTRY_AGE), 1);
    }

    private Amount sum(Field field) {
        Amount sum = Amount.NONE;
        for (int column : columns.all(field)) {
            sum = sum.plus(timeOrNone(column), 1);
        }
        return sum;
    }

    /** For cells that are left empty where there is nothing to say. */
    public Amount timeOrNone(int column) {
        return Meaning.isBlank(cells.row().cell(column)) ? Amount.NONE : requireNonNullElse(time(column), Amount.NONE);
    }

    public @Nullable Amount time(Field field) {
        return time(columns.index(field));
    }

    private @Nullable Amount time(int column) {
        return cells.read(column, ZERO_HOURS, written -> {
            if (columns.useOf(column) == Field.UNIT_HOURS && Vocabulary.is(cells.plain(written), "idle")) {
                return Amount.NONE;
            }
            String text = columns.layout().hasDates() ? written : inBand(Values.withoutSurvivalMark(written));
            requireUnsplit(column, text);
            Amount amount = columns.isUsage(columns.useOf(column))
                    ? new Amount(usages.read(column, text), 0, columns.measure().real())
                    : parse(column, text);
            if (amount.value().signum() < 0 || amount.value().compareTo(Amounts.MOST_HOURS) > 0) {
                Amounts.reading("", amount.value(), amount.measure());
            }
            return counts(column) ? amount : Amount.NONE;
        });
    }

    /** A band such as 500-1000 is a total of 1000, or a length of 500. */
    private String inBand(String text) {
        Matcher band = Values.BAND.matcher(text);
        return band.matches() && columns.values(columns.amount()).areBands()
                ? String.valueOf(Long.parseLong(band.group(2))
                        - (columns.layout() == Layout.CUMULATIVE ? 0 : Long.parseLong(band.group(1))))
                : text;
    }

    private Amount parse(int column, String text) {
        BigDecimal inParts =
                text.chars().anyMatch(one -> one == ':' || Character.isLetter(one)) ? Durations.hoursIn(text) : null;
        if (inParts != null) {
            return new Amount(inParts, 0);
        }
        String suffix = NumberTexts.unitOf(text);
        String named = suffix.isEmpty() && columns.useOf(column) != Field.REPAIR_HOURS && !usages.isNamedByRow()
                ? cells.cell(Field.SCALE)
                : suffix;
        TimeScale scale = named.isEmpty()
                ? scaleOf(column)
                : suffixes.computeIfAbsent(named, TimeScale::namedIn)
                        .orElseThrow(() -> Refusal.invalid(
                                "",
                                Texts.quote(suffix.isEmpty() ? text + " " + named : text)
                                        + " is not a time in hours, minutes or days."));
        String figure = suffix.isEmpty() ? text : NumberTexts.withoutUnit(text);
        boolean typed = cells.row().typed().get(column);
        if (pointedClocks.get(column) && figure.matches("\\d+[.,]\\d\\d?")) {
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
                        : TimeScale.partsOf(columns.survey().header(column)));
        if (clock != null) {
            return new Amount(clock, 0);
        }
        throw Refusal.invalid("", Texts.quote(text) + " is in hours and minutes, but the column is in " + scale + ".");
    }

    /** 1,100 or 7,5 with no quotes round it becomes two cells, which empty ones at the row's end can hide. */
    private void requireUnsplit(int column, String text) {
        Row row = cells.row();
        TableFile table = columns.table();
        String next = row.cell(column + 1);
        if (next.isEmpty() || !table.isCommaSeparated() || table.isWorkbook()) {
            return;
        }
        int width = table.headers().size();
        boolean longer = row.cells().size() > width;
        boolean outOfPlace = column + 1 >= table.headerWidth() || columns.useOf(column + 1) == Field.DESCRIPTION;
        if ((longer || outOfPlace)
                && text.matches("\\d+")
                && next.matches("\\d+(\\.\\d+)?")
                && ((text.length() <= 3 && next.matches("\\d{3}(\\.\\d+)?"))
                        || (longer
                                && (outOfPlace
                                        || cells.cell(Field.DESCRIPTION).matches("\\d+")
                                        || table.sample().stream()
                                                .anyMatch(other -> other.cells().size() == width))))) {
            throw Refusal.invalid(
                    "",
                    "The comma in " + text + "," + next
                            + " seems to have split one number in two. Put quotes around it, or write it with no comma.");
        }
    }

    /** A figure in a merged cell could be each row's, or all of theirs together. */
    private boolean counts(int column) {
        return !cells.row().isMergedCopy(column)
                || columns.useOf(column) == Field.METER
                || TwoWayQuestion.MERGED.isSecond(
                        cells.options(), () -> "This figure is in a merged cell. How often does it count?");
    }

    /** A count, for which empty and "no" are none, and a mark is one. 0 if it cannot be read. */
    public long count(int column, int most) {
        String cell = cells.row().cell(column);
        if (cell.isEmpty() || cell.equals("0")) {
            return 0;
        }
        boolean ofFailures = columns.useOf(column) != Field.COUNT && columns.useOf(column) != Field.CENSORED;
        return requireNonNullElse(
                cells.read(column, ofFailures ? ZERO_OR_ONE : ZERO, text -> {
                    String plain = cells.plain(text);
                    long count = Meaning.markOf(text, plain);
                    if (count < 0) {
                        count = ofFailures && Vocabulary.is(plain, "failure")
                                ? 1
                                : ofFailures && Vocabulary.is(plain, "passed") ? 0 : Numbers.whole("", text);
                    }
                    if (count < 0 || count > most) {
                        throw Refusal.invalid("", "This must be from 0 to " + most + ".");
                    }
                    return count == 0 || counts(column) ? count : 0;
                }),
                0L);
    }

    /** A count of trials, for which empty and "no" are none, and a mark is one. 0 if it cannot be read. */
    public long trials(Field field) {
        int column = cells.columns().index(field);
        if (!cells.isFilled(field)) {
            return 0;
        }
        return requireNonNullElse(
                cells.read(column, ZERO, text -> {
                    long mark = Meaning.markOf(text, cells.plain(text));
                    long count = mark >= 0
                            ? mark
                            : Amounts.trials(
                                    "",
                                    number(column, isGrouped(column, text) ? text.replaceAll("[.,]", "") : text),
                                    0);
                    return count == 0 || counts(column) ? count : 0;
                }),
                0L);
    }

    /** Trials are whole, so 1,999 can only be thousands. So can 2,000 where commas part the cells. */
    private boolean isGrouped(int column, String count) {
        return count.matches("[1-9]\\d{0,2}[.,]\\d{3}")
                && !cells.row().typed().get(column)
                && cells.options().text(NumberTexts.OPTION) == null
                && (columns.table().isCommaSeparated() ? count.contains(",") : !count.endsWith("000"));
    }

    /** How many units, or failures, the row stands for. */
    public int multiple() {
        return cells.isFilled(Field.COUNT) ? (int) count(columns.index(Field.COUNT), Units.MOST) : 1;
    }
}
