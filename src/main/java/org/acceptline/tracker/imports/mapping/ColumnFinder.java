package org.acceptline.tracker.imports.mapping;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;

import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.formats.tables.ColumnUses;
import org.acceptline.formats.tables.NumberTexts;
import org.acceptline.formats.tables.SummaryRows;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Names;
import org.acceptline.tracker.imports.profile.TimeScale;
import org.acceptline.tracker.imports.profile.UsageWords;
import org.acceptline.tracker.imports.profile.Values;
import org.acceptline.tracker.imports.profile.Vocabulary;

/** Gives a layout's fields their columns: first as the user says, then by header where the cells bear it out. */
public final class ColumnFinder {
    /** A log's own fields, which other layouts read only if told, so that a sheet imported before stays the same. */
    private static final Set<Field> FOR_LOGS = EnumSet.of(Field.CAUSE, Field.CORRECTIVE_ACTION, Field.REPAIR_HOURS);

    static final Pattern SERIAL_DATE = Pattern.compile("[2-7]\\d{4}([.,]\\d+)?");
    /** Spreadsheet day numbers from 1990 on. Lower ones are far more likely to be hours. */
    private static final int EARLIEST_SERIAL_DATE = 32_874;

    private static final int HOURS_IN_A_DAY = 24;

    /** Beside a row's own hours, a total is a running one. */
    private static final List<String> DATED_HOURS =
            Vocabulary.of("operating", "amount", "running total", "total", "age", "interval", "life");

    private final Survey survey;
    private final Columns columns;
    private final ImportOptions options;
    private final Predicate<String> isUnit;
    private final Set<Field> said = EnumSet.noneOf(Field.class);

    private ColumnFinder(Survey survey, Layout layout, ImportOptions options, Predicate<String> isUnit) {
        this.survey = survey;
        this.options = options;
        this.isUnit = isUnit;
        columns = new Columns(survey, layout);
    }

    public static Columns find(Survey survey, Layout layout, ImportOptions options, Predicate<String> isUnit) {
        return find(survey, layout, layout.fields(survey.measure()), options, isUnit);
    }

    /** With other fields than the layout's, to see what the file has. */
    static Columns find(
            Survey survey, Layout layout, Collection<Field> fields, ImportOptions options, Predicate<String> isUnit) {
        ColumnFinder finder = new ColumnFinder(survey, layout, options, isUnit);
        finder.obey(fields);
        List<Field> unsaid =
                fields.stream().filter(field -> !finder.said.contains(field)).toList();
        boolean trials = survey.measure().isTrials();
        if (trials) {
            TrialColumns.claim(finder.columns, unsaid);
        }
        ExposureColumns.claimStresses(finder.columns, unsaid);
        CriteriaColumns.claim(finder.columns, unsaid);
        if (unsaid.containsAll(List.of(Field.SURVIVED_AT, finder.columns.amount()))) {
            finder.claimTwoColumnsOfLives();
        }
        unsaid.stream()
                .filter(field -> !(field == finder.columns.amount() && finder.columns.has(field)))
                .filter(field -> !trials || (field != Field.FAILURES && field != Field.COUNT))
                .forEach(field -> finder.claim(
                        field,
                        (field == Field.HOURS || field == Field.USAGE) && layout.hasDates()
                                ? DATED_HOURS
                                : field.words()));
        if (unsaid.contains(Field.PHASE)) {
            finder.columns.useFirst(
                    Field.PHASE,
                    column -> survey.header(column).essence().equals("phase")
                            && survey.values(column).has("burn in"));
        }
        if (!trials) {
            finder.infer(fields);
        }
        return finder.columns;
    }

    private void obey(Collection<Field> fields) {
        for (Field field : fields) {
            String header = options.text(field.option());
            if (header != null) {
                said.add(field);
                if (!header.equals(ColumnUses.NO_COLUMN)) {
                    int column = survey.columns()
                            .filter(i -> survey.header(i).text().equalsIgnoreCase(header))
                            .findFirst()
                            .orElseThrow(
                                    () -> columns.ask(field, "The file has no column " + Texts.quote(header) + "."));
                    columns.use(column, field);
                    columns.settle(column);
                }
            }
        }
        survey.columns()
                .filter(column -> options.hasUseFor(survey.header(column)))
                .forEach(column -> {
                    Field field = options.useFor(survey.header(column));
                    columns.free(column);
                    if (field != null
                            && !field.repeats()
                            && columns.has(field)
                            && options.hasUseFor(columns.header(field))
                            && options.useFor(columns.header(field)) == field) {
                        if (field != Field.FAILURES) {
                            throw Refusal.invalid(
                                    ColumnUses.USE + survey.header(column).text(),
                                    "Both " + columns.header(field).quoted() + " and "
                                            + survey.header(column).quoted() + " are chosen as "
                                            + Texts.quote(field.label()) + ". Only one can be.");
                        }
                        field = Field.MORE_FAILURES;
                    }
                    if (field != null && fields.contains(field)) {
                        if (columns.has(field) && !field.repeats()) {
                            columns.free(columns.index(field));
                        }
                        columns.use(column, field);
                        if (!field.repeats()) {
                            said.add(field);
                        }
                    }
                    if (field == null || fields.contains(field)) {
                        columns.settle(column);
                    }
                });
    }

    private void claim(Field field, List<String> words) {
        for (String word : words.stream().filter(survey::hasHeader).toList()) {
            int[] found = columns.open().stream()
                    .mapToInt(Integer::intValue)
                    .filter(column -> survey.header(column).essence().equals(word) && fits(field, column))
                    .toArray();
            if (found.length > 1 && (field != Field.HOURS || !differInScale(found))) {
                throw columns.ask(field, "Two columns are called " + Texts.quote(word) + ".");
            }
            if (found.length > 0) {
                columns.use(found[0], field);
                return;
            }
        }
    }

    /** The lives of those that failed in one column, and of those that did not in the only other. */
    private void claimTwoColumnsOfLives() {
        List<Integer> figures = columns.open().stream()
                .filter(column -> survey.glance(column).areAmounts()
                        && !survey.glance(column).areRowNumbers())
                .toList();
        Map<Boolean, List<Integer>> bySurvival = figures.stream()
                .collect(partitioningBy(column -> survey.header(column).mentions("of survival")));
        List<Integer> failed = requireNonNull(bySurvival.get(false));
        List<Integer> survived = requireNonNull(bySurvival.get(true));
        if (failed.size() == 1
                && survived.size() == 1
                && survey.header(failed.get(0)).mentions("of failure")
                && survey.header(failed.get(0)).usage() == columns.measure().isUsage()
                && !survey.values(survived.get(0)).areFlags()
                && !survey.values(survived.get(0)).areSmallCounts()) {
            columns.use(failed.get(0), columns.amount());
            columns.use(survived.get(0), Field.SURVIVED_AT);
        }
    }

    /** As "Run time (h)" and "Run time (min)" do. */
    private boolean differInScale(int[] found) {
        return found.length == 2
                && TimeScale.namedIn(survey.header(found[0]).written()).equals(Optional.of(TimeScale.HOURS))
                && TimeScale.namedIn(survey.header(found[1]).written()).equals(Optional.of(TimeScale.MINUTES));
    }

    private boolean fits(Field field, int column) {
        Header header = survey.header(column);
        Layout layout = columns.layout();
        if (header.usage() != columns.isUsage(field)) {
            return false;
        }
        return switch (field) {
            case SCALE ->
                !survey.glance(column).isEmpty()
                        && sampleOf(column)
                                .allMatch(cell -> (cell.length() > 1 || cell.equals("h") || !header.is("unit"))
                                        && !cell.matches(".*\\d.*")
                                        && (TimeScale.namedIn(cell).isPresent()
                                                || (survey.measure().isUsage()
                                                        && survey.usage().isName(Vocabulary.plain(cell)))));
            case UNIT ->
                !header.is("unsure unit")
                        || !survey.values(column).areRowNumbers()
                        || !survey.values(column).startAtOne()
                        || (header.essence().equals("sample") && !layout.hasDates());
            case ENTRY_AGE ->
                survey.values(column).areAmounts() && !survey.values(column).areRowNumbers() && columns.hasAmount();
            case METER_START, METER_END ->
                header.is("meterStart", "meterEnd")
                        || (header.addsUnitOfTime()
                                && survey.glance(column).areNumbers()
                                && !areTimesOfDay(column)
                                && survey.columns()
                                        .anyMatch(other -> survey.header(other).is("end")));
            case START, END, DATE, END_DATE ->
                (!survey.glance(column).areNumbers() && !holdsNames(column))
                        || (!header.addsUnitOfTime() && areSerialDates(column))
                        || (field != Field.DATE && field != Field.END_DATE && areTimesOfDay(column));
            case WEEK, WEEK_END -> !columns.has(Field.DATE) && !columns.has(Field.START) && holdsDates(column);
            case FAILED_AT ->
                layout.hasDates()
                        ? holdsDates(column) || survey.glance(column).areClocks()
                        : (!header.is("failures") || header.addsUnitOfTime() || header.usage())
                                && hasOtherHours(column);
            case EVENT -> fitsAsEvent(column);
            case FAILURES -> !header.addsUnitOfTime() && fitsAsFailures(column);
            case FAILURE_TOTAL -> !columns.has(Field.FAILURES);
            case CENSORED ->
                survey.values(column).areFlags()
                        || (columns.has(Field.FAILURES)
                                && !survey.glance(column).areText());
            case COUNT ->
                (layout == Layout.LIFE
                                || layout.listsEvents()
                                || (columns.has(Field.EVENT) && !layout.hasPeriods() && layout != Layout.STATES))
                        && !columns.hasAny(Field.FAILURES, Field.FAILURE_TOTAL)
                        && survey.glance(column).areNumbers()
                        && !(header.essence().equals("n")
                                && survey.values(column).areRowNumbers());
            default ->
                !FOR_LOGS.contains(field)
                        || layout == Layout.LOG
                        || layout.listsEvents()
                        || survey.measure().isTrials();
        };
    }

    /** A column that is empty in the first rows is known by its later cells. */
    private Stream<String> sampleOf(int column) {
        List<String> first = survey.table().sample().stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return (first.isEmpty() ? survey.glance(column).texts() : first.stream())
                .filter(cell -> !SummaryRows.isLabel(cell));
    }

    /** Such as "tag", which is a day in German. With no other dates, they are read so that what is wrong with them is said. */
    private boolean holdsNames(int column) {
        return survey.glance(column).areText()
                && survey.header(column).mentions("of a thing")
                && survey.columns().anyMatch(other -> survey.glance(other).areDates());
    }

    private boolean holdsDates(int column) {
        return survey.glance(column).areDates() || (survey.glance(column).areNumbers() && areSerialDates(column));
    }

    /** Dates that lost their format. Beside a column of dates that are written out, numbers are something else. */
    private boolean areSerialDates(int column) {
        Header header = survey.header(column);
        boolean besideDates = header.is("start", "end")
                && survey.columns()
                        .anyMatch(other -> survey.header(other).is("date")
                                && survey.glance(other).areDates());
        return !besideDates
                && sampleOf(column)
                        .anyMatch(cell -> SERIAL_DATE.matcher(cell).matches()
                                && (header.essence().contains("date")
                                        || Integer.parseInt(cell.substring(0, 5)) >= EARLIEST_SERIAL_DATE));
    }

    /** 0830 or 08.30 beside a date. No meter is written with a zero in front. */
    private boolean areTimesOfDay(int column) {
        return survey.glance(column).areBareClocks()
                && survey.columns().anyMatch(other -> survey.glance(other).areDates())
                && (said.contains(Field.START)
                        || said.contains(Field.END)
                        || survey.columns()
                                .filter(other -> survey.header(other).is("start", "end"))
                                .anyMatch(other -> survey.glance(other)
                                        .texts()
                                        .anyMatch(cell -> NumberTexts.withPlainDigits(cell)
                                                .matches("0\\d.+"))));
    }

    private boolean hasOtherHours(int column) {
        return survey.columns()
                .anyMatch(other -> other != column
                        && survey.header(other).usage() == survey.header(column).usage()
                        && survey.header(other).is("operating", "running total", "total", "age", "amount"));
    }

    private boolean fitsAsEvent(int column) {
        Values values = survey.values(column);
        Header header = survey.header(column);
        boolean known = values.has("run", "idle", "down", "failure", "passed", "end", "survived")
                || (columns.layout().listsStops() && (values.has("unplanned") || values.mention("routine")));
        if (columns.layout().hasPeriods() || columns.layout().listsEvents()) {
            return known && !columns.has(Field.KIND) && !values.areAll("workflow", "done");
        }
        return known || !header.essence().matches("condition|mode|activity");
    }

    private boolean fitsAsFailures(int column) {
        Values values = survey.glance(column);
        boolean numbersFailures =
                survey.header(column).is("one failure") && survey.values(column).countUp() && values.startAtOne();
        return !numbersFailures
                && !values.areDates()
                && !values.areClocks()
                && (!values.areText()
                        || values.areFlags()
                        || values.areAll("failure", "passed", "yes", "no", "not given"));
    }

    /** What follows from the columns that are left. */
    private void infer(Collection<Field> fields) {
        if (fields.contains(Field.METER) && columns.layout() == Layout.METER && isOpen(Field.METER)) {
            claim(Field.METER, Field.HOURS.words());
        }
        if (columns.has(Field.ID) && !said.contains(Field.ID) && isOpen(Field.UNIT) && !columns.has(Field.CAUSED_BY)) {
            // With nothing to refer to them, ids may be serials.
            columns.free(columns.index(Field.ID));
        }
        if (columns.has(Field.METER_START) != columns.has(Field.METER_END)
                && !said.contains(Field.METER_START)
                && !said.contains(Field.METER_END)) {
            columns.free(Math.max(columns.index(Field.METER_START), columns.index(Field.METER_END)));
        }
        if (fields.contains(Field.COUNTER)
                && isOpen(Field.COUNTER)
                && columns.has(Field.ID)
                && columns.has(Field.CAUSED_BY)) {
            // Only in the product's own export has a failure's time been found from its counter.
            claim(Field.COUNTER, List.of("meter"));
        }
        Field amount = columns.amount();
        if (!columns.layout().hasDates() && isOpen(amount) && !columns.hasAmount()) {
            claim(
                    amount,
                    Stream.concat(
                                    Field.FAILED_AT.words().stream(),
                                    amount == Field.USAGE ? Stream.of("meter") : Stream.empty())
                            .filter(word -> !Vocabulary.is(word, "failures"))
                            .toList());
            if (!columns.has(amount)
                    && survey.columns().count() == 1
                    && !columns.open().isEmpty()
                    && mayBeTheAmount(survey.header(0))) {
                columns.use(0, amount);
            }
        }
        survey.study(columns.open());
        new EdgeColumns(columns).find(fields.stream().filter(this::isOpen).toList());
        if (fields.contains(Field.MORE_HOURS)) {
            findPeriods();
        }
        if (fields.contains(Field.DATE)
                && !said.contains(Field.DATE)
                && !columns.hasAny(
                        Field.DATE,
                        Field.START,
                        Field.WEEK,
                        Field.WEEK_END,
                        Field.FAILED_AT,
                        Field.END_DATE,
                        Field.END)) {
            findDates(fields.contains(Field.END));
        }
        if (columns.layout().listsStops()) {
            takeFirst(Field.END, column -> Vocabulary.is(survey.header(column).plain(), "back"));
            takeFirst(
                    Field.DOWN_HOURS,
                    column -> survey.values(column).areAmounts()
                            && (survey.header(column).mentions("of down time")
                                    || survey.header(column).is("amount")));
        }
        if (said.contains(Field.START)
                && fields.contains(Field.END)
                && columns.header(Field.START).is("end")) {
            takeFirst(
                    Field.END,
                    column -> survey.header(column).is("start")
                            && survey.values(column).areClocks());
        }
        if (columns.has(Field.HOURS)) {
            columns.useFirst(Field.MORE_HOURS, this::holdsSpareMinutes);
        }
        if (columns.layout() == Layout.STATES && isOpen(Field.EVENT)) {
            List<Integer> stating = columns.open().stream()
                    .filter(column -> (survey.values(column).areAll("run", "idle", "failure")
                                    || (survey.header(column).essence().equals("value")
                                            && survey.values(column).areFlags()))
                            && survey.values(column).varies())
                    .toList();
            if (stating.size() == 1) {
                columns.use(stating.get(0), Field.EVENT);
            }
        }
        if (!columns.layout().hasDates() && !columns.showsFailures()) {
            takeFirst(
                    Field.EVENT,
                    column -> survey.values(column).areAll("failure", "survived", "end")
                            && survey.values(column).has("failure")
                            && survey.values(column).has("survived", "end"));
        }
        if (columns.layout().listsEvents()) {
            takeFirst(
                    Field.DESCRIPTION,
                    column -> survey.values(column).areText()
                            && (survey.header(column).mentions("of failure")
                                    || (columns.layout().listsStops()
                                            && survey.header(column).mentions("of down time", "of why"))));
        }
        if (columns.layout() == Layout.WIDE) {
            List<Integer> headed =
                    columns.open().stream().filter(this::isHeadedByUnit).toList();
            // Names of another pattern, such as TC1 beside SN-1, may be sensors.
            headed.stream()
                    .filter(column ->
                            isUnit.test(survey.serial(column)) || stemOf(column).equals(stemOf(headed.get(0))))
                    .forEach(column -> columns.use(
                            column,
                            survey.header(column).mentions("of failure") ? Field.UNIT_FAILURES : Field.UNIT_HOURS));
        } else if (isOpen(Field.UNIT) && columns.missing() == null) {
            new UnitColumn(columns).find();
        }
    }

    /** Columns for months, days or shifts add up to a row's hours. Beside a column of that total, they are only its parts. */
    private void findPeriods() {
        List<Integer> periods = columns.open().stream()
                .filter(column -> survey.header(column).namesAPeriod()
                        && survey.values(column).areAmounts())
                .toList();
        if (periods.size() < 2 || !survey.measure().isHours()) {
            return;
        }
        if (columns.hasAmount()) {
            if (survey.sumsAcross(columns.index(Field.HOURS), periods)) {
                periods.forEach(columns::settle);
            }
        } else if (isOpen(Field.HOURS)
                && (columns.layout() == Layout.TOTALS
                        || (columns.layout().hasDates()
                                && periods.stream()
                                        .allMatch(
                                                column -> survey.header(column).mentions("hours"))))) {
            periods.forEach(column -> columns.use(column, columns.has(Field.HOURS) ? Field.MORE_HOURS : Field.HOURS));
        }
    }

    /** Where no header names them, one column of dates is the rows' own, and two are their start and end. */
    private void findDates(boolean hasEnd) {
        Field amount = columns.amount();
        List<Integer> dated = columns.open().stream()
                .filter(column -> survey.values(column).areDates()
                        && !survey.values(column).hasGaps())
                .toList();
        // Beside lives, a date is more likely that of a delivery.
        if (dated.size() == 1
                && (options.text(ImportOptions.LAYOUT) != null
                        || !columns.hasAmount()
                        || (survey.header(dated.get(0)).mentions("of a date")
                                && columns.has(amount)
                                && survey.steps(columns.index(amount), -1).least() <= HOURS_IN_A_DAY))) {
            columns.use(dated.get(0), Field.DATE);
        } else if (dated.size() == 2 && hasEnd && !columns.hasAmount()) {
            columns.use(dated.get(0), Field.START);
            columns.use(dated.get(1), Field.END);
        }
    }

    /** A header that is "not a time" has its unit asked about later. */
    private boolean mayBeTheAmount(Header only) {
        return survey.measure().isUsage()
                ? only.written().isEmpty()
                : only.mentions("not a time") || !UsageWords.speaksOfSome(only.plain());
    }

    private void takeFirst(Field field, Predicate<Integer> holdsIt) {
        if (isOpen(field)) {
            columns.useFirst(field, holdsIt);
        }
    }

    private boolean isOpen(Field field) {
        return !said.contains(field) && !columns.has(field);
    }

    /** The minutes of "7 h, 30 min", and not the same time over again. */
    private boolean holdsSpareMinutes(int column) {
        Header header = survey.header(column);
        Values values = survey.values(column);
        return (header.is("minutes")
                        || (header.essence().equals(columns.header(Field.HOURS).essence())
                                && TimeScale.namedIn(header.written()).equals(Optional.of(TimeScale.MINUTES))))
                && TimeScale.namedIn(columns.header(Field.HOURS).written()).equals(Optional.of(TimeScale.HOURS))
                && survey.columns()
                        .noneMatch(other -> survey.header(other).essence().equals("max"))
                && values.areWhole()
                && values.most() < 60
                && columns.values(Field.HOURS).areWhole();
    }

    private String stemOf(int column) {
        return Vocabulary.plain(survey.serial(column))
                .replaceAll("\\d+|(^| )[a-z]$", "")
                .strip();
    }

    private boolean isHeadedByUnit(int column) {
        Header header = survey.header(column);
        String serial = survey.serial(column);
        Values values = survey.values(column);
        // A unit's column is read even if its cells are not, so that what is wrong with them is said.
        boolean figures =
                !values.areDates() && (!values.isEmpty() || !header.written().isEmpty());
        return figures
                && (isUnit.test(serial)
                        || (Names.looksLikeSerial(serial)
                                && !(survey.measure().isAccelerated()
                                        ? header.mentions("harmless")
                                        : header.isPlainlyHarmless())
                                && !header.mentions("of other time", "shift", "of idleness")));
    }
}
