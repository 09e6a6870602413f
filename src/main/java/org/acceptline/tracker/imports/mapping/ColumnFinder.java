package org.acceptline.tracker.imports.mapping;

import static java.util.Comparator.comparing;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.acceptline.formats.tables.SummaryRows;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.TimeScale;
import org.acceptline.tracker.imports.profile.Values;
import org.acceptline.tracker.imports.profile.Vocabulary;

/** Gives the fields that the user has not placed their columns by header, where the cells bear it out. */
record ColumnFinder(Columns columns, Survey survey, Layout layout) {
    /** A log's own fields, which other layouts read only if told, so that a sheet imported before stays the same. */
    private static final Set<Field> FOR_LOGS = EnumSet.of(Field.CAUSE, Field.CORRECTIVE_ACTION, Field.REPAIR_HOURS);

    /** Spreadsheet day numbers from 1990 on. Lower ones are far more likely to be hours. */
    private static final int EARLIEST_SERIAL_DATE = 32_874;

    /** Beside a row's own hours, a total is a running one. */
    private static final List<String> DATED_HOURS =
            Vocabulary.of("operating", "amount", "running total", "total", "age", "interval", "life");

    static Columns find(Columns columns) {
        ColumnFinder finder = new ColumnFinder(columns, columns.survey(), columns.layout());
        if (columns.measure().isTrials()) {
            TrialColumns.claim(columns);
        }
        finder.claimForTheTest();
        finder.claimListed();
        if (!columns.measure().isTrials()) {
            finder.reconsider();
            new InferredColumns(columns, columns.layout()).find();
        }
        return columns;
    }

    /** The fields that have no headers of their own, since what is one depends on the test. */
    private void claimForTheTest() {
        for (Field stress : Field.STRESSES) {
            if (columns.isOfModel(stress)) {
                columns.claimOnly(stress, column -> column.header().stress() == stress);
            } else {
                columns.claim(stress, column -> column.header().stress() == stress);
            }
        }
        if (columns.isOpen(Field.FAILURE_CLASS)
                && Field.FAILURE_CLASS.isFor(survey.test().criteria())) {
            Column.study(columns.open());
            columns.claim(Field.FAILURE_CLASS, this::namesClasses);
        }
        if (Field.BACK_AT.isFor(survey.test().criteria())) {
            columns.claim(Field.BACK_AT, column -> column.header().saysBack());
        }
    }

    /** Under such a header one class is enough, so that a misspelt one is refused and not passed over. Classes such as A and B could be units. */
    private boolean namesClasses(Column column) {
        Predicate<String> isClass =
                text -> survey.test().criteria().classes().stream().anyMatch(text::equalsIgnoreCase);
        Values values = column.values();
        return Vocabulary.is(column.header().plain(), "failure class")
                ? values.isEmpty() || values.texts().anyMatch(isClass)
                : !values.isEmpty()
                        && !values.areNumbers()
                        && !Header.isKnown(column.name())
                        && values.texts().allMatch(isClass);
    }

    private void claimListed() {
        if (columns.isOpen(Field.SURVIVED_AT) && columns.isOpen(columns.amount())) {
            claimTwoColumnsOfLives();
        }
        for (Field field : columns.possible()) {
            boolean dated = (field == Field.HOURS || field == Field.USAGE) && layout.hasDates();
            if (!columns.measure().isTrials() || (field != Field.FAILURES && field != Field.COUNT)) {
                claim(field, dated ? DATED_HOURS : field.words());
            }
        }
        columns.claim(
                Field.PHASE,
                column -> column.words().equals("phase") && column.values().has("burn in"));
    }

    /** The surest header wins. Two columns under it are asked about, unless they are a time's hours and its minutes. */
    private void claim(Field field, List<String> headers) {
        if (columns.isOpen(field)) {
            columns.headed(headers)
                    .filter(column -> fits(field, column))
                    .findFirst()
                    .ifPresent(first -> {
                        List<Column> alike =
                                columns.open(column -> column.words().equals(first.words()) && fits(field, column));
                        boolean inParts = field == Field.HOURS
                                && alike.size() == 2
                                && first.header().isIn(TimeScale.HOURS)
                                && alike.get(1).header().isIn(TimeScale.MINUTES);
                        columns.claimOnly(field, inParts ? first::equals : alike::contains);
                    });
        }
    }

    /** The lives of those that failed in one column, and of those that did not in the only other. */
    private void claimTwoColumnsOfLives() {
        List<Column> figures = new ArrayList<>(columns.open(
                column -> column.glance().areAmounts() && !column.glance().areRowNumbers()));
        figures.sort(comparing(column -> column.mentions("of survival")));
        if (figures.size() != 2) {
            return;
        }
        Column failed = figures.get(0);
        Column survived = figures.get(1);
        if (failed.mentions("of failure")
                && !failed.mentions("of survival")
                && failed.header().usage() == columns.measure().isUsage()
                && survived.mentions("of survival")
                && !survived.values().areFlags()
                && !survived.values().areSmallCounts()) {
            columns.use(failed, columns.amount());
            columns.use(survived, Field.SURVIVED_AT);
        }
    }

    /** What the claims show once they are all made. */
    private void reconsider() {
        if (layout == Layout.METER) {
            claim(Field.METER, Field.HOURS.words());
        }
        if (!columns.isSaid(Field.ID) && columns.isOpen(Field.UNIT) && !columns.has(Field.CAUSED_BY)) {
            // With nothing to refer to them, ids may be serials.
            columns.free(columns.of(Field.ID));
        }
        if (columns.has(Field.METER_START) != columns.has(Field.METER_END)
                && !columns.isSaid(Field.METER_START)
                && !columns.isSaid(Field.METER_END)) {
            columns.free(columns.of(columns.has(Field.METER_START) ? Field.METER_START : Field.METER_END));
        }
        if (columns.has(Field.ID) && columns.has(Field.CAUSED_BY)) {
            // Only in the product's own export has a failure's time been found from its counter.
            claim(Field.COUNTER, List.of("meter"));
        }
        if (!layout.hasDates() && !columns.hasAmount()) {
            claim(
                    columns.amount(),
                    Field.FAILED_AT.words().stream()
                            .filter(word -> !Vocabulary.is(word, "failures"))
                            .toList());
            claim(Field.USAGE, List.of("meter"));
        }
    }

    private boolean fits(Field field, Column column) {
        Header header = column.header();
        if (header.usage() != columns.isUsage(field)
                || ((field.isAmount() || field == Field.COUNT) && countsTheRows(column))) {
            return false;
        }
        return switch (field) {
            case SCALE -> !column.glance().isEmpty() && firstCells(column).allMatch(cell -> namesAScale(column, cell));
            case UNIT ->
                !header.is("unsure unit")
                        || !column.values().numberRowsFromOne()
                        || (header.essence().equals("sample") && !layout.hasDates());
            case ENTRY_AGE -> column.values().areAmounts() && !column.values().areRowNumbers() && columns.hasAmount();
            case METER_START, METER_END ->
                header.is("meterStart", "meterEnd")
                        || (header.addsUnitOfTime()
                                && column.glance().areNumbers()
                                && !areTimesOfDay(column)
                                && survey.any(other -> other.is("end")));
            case START, END, DATE, END_DATE ->
                (!column.glance().areNumbers() && !holdsNames(column))
                        || (!header.addsUnitOfTime() && areSerialDates(column))
                        || (field != Field.DATE && field != Field.END_DATE && areTimesOfDay(column));
            case WEEK, WEEK_END -> !columns.hasAny(Field.DATE, Field.START) && holdsDates(column);
            case FAILED_AT ->
                layout.hasDates()
                        ? holdsDates(column) || column.glance().areClocks()
                        : (!header.is("failures") || header.addsUnitOfTime() || header.usage())
                                && hasOtherHours(column);
            case EVENT -> holdsEvents(column);
            case FAILURES ->
                !header.addsUnitOfTime()
                        && !column.glance().areDates()
                        && !column.glance().areClocks()
                        && (!column.glance().areText()
                                || column.glance().areFlags()
                                || column.glance().areAll("failure", "passed", "yes", "no", "not given"))
                        && !(header.is("one failure")
                                && column.values().countUp()
                                && column.glance().startAtOne());
            case FAILURE_TOTAL -> !columns.has(Field.FAILURES);
            case CENSORED ->
                column.values().areFlags()
                        || (columns.has(Field.FAILURES) && !column.glance().areText());
            case COUNT ->
                (layout == Layout.LIFE
                                || layout.listsEvents()
                                || (columns.has(Field.EVENT) && !layout.hasPeriods() && layout != Layout.STATES))
                        && !columns.hasAny(Field.FAILURES, Field.FAILURE_TOTAL)
                        && column.glance().areNumbers()
                        && !(header.essence().equals("n") && column.values().areRowNumbers());
            default ->
                !FOR_LOGS.contains(field)
                        || layout == Layout.LOG
                        || layout.listsEvents()
                        || columns.measure().isTrials();
        };
    }

    /** 1, 2, 3 and so on. Under a header with a unit of time, a few such figures can be chance. */
    private static boolean countsTheRows(Column column) {
        return column.glance().numberRowsFromOne()
                && column.glance().most() > (column.header().scale().isEmpty() ? 2 : 4);
    }

    private static Stream<String> firstCells(Column column) {
        return column.glance().texts().filter(cell -> !SummaryRows.isLabel(cell));
    }

    private boolean namesAScale(Column column, String cell) {
        return (cell.length() > 1 || cell.equals("h") || !column.is("unit"))
                && !cell.matches(".*\\d.*")
                && (TimeScale.namedIn(cell).isPresent()
                        || (columns.measure().isUsage() && survey.usage().isName(Vocabulary.plain(cell))));
    }

    /** Such as "tag", which is a day in German. With no other dates, they are read so that what is wrong with them is said. */
    private boolean holdsNames(Column column) {
        return column.glance().areText()
                && column.mentions("of a thing")
                && survey.any(other -> other.glance().areDates());
    }

    private boolean holdsDates(Column column) {
        return column.glance().areDates() || (column.glance().areNumbers() && areSerialDates(column));
    }

    /** Dates that lost their format. Beside a column of dates that are written out, numbers are something else. */
    private boolean areSerialDates(Column column) {
        boolean besideDates = column.is("start", "end")
                && survey.any(other -> other.is("date") && other.glance().areDates());
        int earliest = column.words().contains("date") ? 0 : EARLIEST_SERIAL_DATE;
        return !besideDates
                && firstCells(column)
                        .filter(Column.SERIAL_DATE.asMatchPredicate())
                        .anyMatch(cell -> Integer.parseInt(cell.substring(0, 5)) >= earliest);
    }

    /** 0830 or 08.30 beside a date. No meter is written with a zero in front. */
    private boolean areTimesOfDay(Column column) {
        return column.glance().areBareClocks()
                && survey.any(other -> other.glance().areDates())
                && (columns.isSaid(Field.START)
                        || columns.isSaid(Field.END)
                        || survey.any(other ->
                                other.is("start", "end") && other.glance().haveLeadingZeros()));
    }

    private boolean hasOtherHours(Column column) {
        return survey.any(other -> other.index() != column.index()
                && other.header().usage() == column.header().usage()
                && other.is("operating", "running total", "total", "age", "amount"));
    }

    /** The first rows mostly show it, which spares a large log a pass over all of them. */
    private boolean holdsEvents(Column column) {
        Values values = column.glance().has("run") ? column.glance() : column.values();
        boolean known = values.has("run", "idle", "down", "failure", "passed", "end", "survived")
                || (layout.listsStops() && (values.has("unplanned") || values.mention("routine")));
        return (layout.hasPeriods() || layout.listsEvents())
                ? known && !columns.has(Field.KIND) && !values.areAll("workflow", "done")
                : known || !column.words().matches("condition|mode|activity");
    }
}
