package org.acceptline.tracker.imports.mapping;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Names;
import org.acceptline.tracker.imports.profile.Phrases;
import org.acceptline.tracker.imports.profile.TimeScale;
import org.acceptline.tracker.imports.profile.UsageWords;
import org.acceptline.tracker.imports.profile.Vocabulary;

/** Gives the fields that no listed header names their columns, by what the columns that are left hold. */
record InferredColumns(Columns columns, Layout layout) {
    private static final int HOURS_IN_A_DAY = 24;
    private static final Set<Field> EDGES = Set.of(Field.START, Field.END);

    void find() {
        Column.study(columns.open());
        if (!layout.hasDates() && columns.columns().size() == 1) {
            columns.claim(columns.amount(), column -> mayBeTheAmount(column.header()));
        }
        findDate();
        findEdges();
        findPeriods();
        findBareSpan();
        if (layout.listsStops()) {
            columns.claim(Field.END, column -> column.header().saysBack());
            columns.claim(
                    Field.DOWN_HOURS,
                    column -> column.values().areAmounts() && (column.mentions("of down time") || column.is("amount")));
        }

        columns.claim(Field.MORE_HOURS, this::holdsSpareMinutes);
        findEvents();
        findOnlyTime();
        if (layout.listsEvents()) {
            columns.claim(
                    Field.DESCRIPTION,
                    column -> column.values().areText()
                            && (column.mentions("of failure")
                                    || (layout.listsStops() && column.mentions("of down time", "of why"))));
        }
        if (layout == Layout.WIDE || (layout == Layout.METER && !columns.hasAny(Field.METER, Field.UNIT))) {
            findUnitsAcross();
        }
        if (columns.isOpen(Field.UNIT) && columns.missing() == null && !columns.isWide()) {
            findUnit();
        }
    }

    /** A header that is "not a time" has its unit asked about later. */
    private boolean mayBeTheAmount(Header only) {
        return columns.measure().isUsage()
                ? only.written().isEmpty()
                : only.mentions("not a time") || !UsageWords.speaksOfSome(only.plain());
    }

    /** A start and an end, as in "Period start" and "Closing hrs". Only a pair is evidence. A stop begins where running ends. */
    private void findEdges() {
        List<Column> starts = edges("of a start", "switching on", "of an end");
        List<Column> ends = edges("of an end", "switching off", "of a start");
        if (starts.size() != 1 || ends.size() != 1) {
            return;
        }
        Column start = starts.get(0);
        Column end = ends.get(0);
        if (holdsTimes(start) && holdsTimes(end)) {
            boolean byOrder = layout.listsStops() && !columns.isChosen(Field.START) && !columns.isChosen(Field.END);
            boolean turned = byOrder
                    ? end.index() < start.index()
                    : columns.useOf(end) == Field.START || columns.useOf(start) == Field.END;
            usePair(turned ? end : start, Field.START, turned ? start : end, Field.END);
        } else if (!columns.hasAmount()
                && columns.measure().isHours()
                && start.mentions("hours", "of a meter")
                && end.mentions("hours", "of a meter")
                && (start.mentions("of a meter") || !start.values().areBareClocks())
                && start.always(end, (first, last) -> first <= last)) {
            usePair(start, Field.METER_START, end, Field.METER_END);
        }
    }

    private List<Column> edges(String edge, String ofTimes, String other) {
        return Stream.concat(columns.open().stream(), columns.holding(EDGES::contains).stream())
                .filter(column -> (column.mentions(edge)
                                || (column.mentions(ofTimes) && holdsTimes(column) && !columns.hasAmount()))
                        && !mentionsBesideAMeter(column.header(), other, "of other time", "of repair")
                        && !column.glance().areText())
                .toList();
    }

    private static boolean mentionsBesideAMeter(Header header, String... groups) {
        return Vocabulary.mentions(Vocabulary.without(header.plain(), "of a meter"), groups);
    }

    /** A time of day needs a date beside it, and a start that has its own date needs no other. */
    private boolean holdsTimes(Column column) {
        return column.glance().areDates()
                || (columns.has(Field.DATE) && column.glance().areClocks());
    }

    /** Unless the user, or a third column, has a say in either. */
    private void usePair(Column first, Field start, Column last, Field end) {
        List<Column> pair = List.of(first, last);
        if (Stream.of(start, end).allMatch(field -> columns.isOpen(field) || pair.contains(columns.of(field)))) {
            columns.use(first, start);
            columns.use(last, end);
        }
    }

    /** Columns for months, days or shifts add up to a row's hours. Beside a column of that total, they are only its parts. */
    private void findPeriods() {
        List<Column> periods = columns.open(
                column -> column.header().namesAPeriod() && column.values().areAmounts());
        if (periods.size() < 2 || !columns.measure().isHours() || !columns.isOpen(Field.MORE_HOURS)) {
            return;
        }
        boolean ofHours = layout.hasDates()
                ? periods.stream().allMatch(column -> column.mentions("hours"))
                : layout == Layout.TOTALS;
        if (columns.hasAmount() && columns.of(Field.HOURS).sums(periods)) {
            periods.forEach(columns::settle);
        } else if (!columns.hasAmount() && columns.isOpen(Field.HOURS) && ofHours) {
            periods.forEach(column -> columns.use(column, columns.has(Field.HOURS) ? Field.MORE_HOURS : Field.HOURS));
        }
    }

    /** Where no header names them, one column of dates is the rows' own. Beside lives, it is more likely that of a delivery. */
    private void findDate() {
        List<Column> dated = unclaimedDates();
        if (dated.size() == 1
                && (columns.isLayoutSaid()
                        || !columns.hasAmount()
                        || fitsADay(dated.get(0).mentions("of a date")))) {
            columns.use(dated.get(0), Field.DATE);
        }
    }

    private void findBareSpan() {
        List<Column> dated = unclaimedDates();
        if (dated.size() == 2 && !columns.hasAmount()) {
            usePair(dated.get(0), Field.START, dated.get(1), Field.END);
        }
    }

    /** None if the rows have their dates already. */
    private List<Column> unclaimedDates() {
        boolean wanted = columns.isOpen(Field.DATE)
                && !columns.hasAny(Field.WEEK, Field.WEEK_END, Field.FAILED_AT, Field.END_DATE)
                && columns.holding(EDGES::contains).stream()
                        .allMatch(column -> column.glance().areClocks());
        return columns.open(column ->
                wanted && column.values().areDates() && !column.values().hasGaps());
    }

    private boolean fitsADay(boolean oneIsEnough) {
        Column amount = columns.of(columns.amount());
        double day = HOURS_IN_A_DAY
                / amount.header()
                        .scale()
                        .orElse(TimeScale.HOURS)
                        .toHours(BigDecimal.ONE)
                        .doubleValue();
        DoubleStream figures = columns.table().firstData().stream().mapToDouble(amount::figure);
        return columns.has(columns.amount())
                && (oneIsEnough
                        ? figures.anyMatch(figure -> figure <= day)
                        : figures.allMatch(figure -> figure <= day));
    }

    /** Rows that need not have failed are there for their time, so the only column that can be that is. */
    private void findOnlyTime() {
        if (!columns.measure().isHours() || columns.hasAmount() || columns.hasAny(Field.METER, Field.END)) {
            return;
        }
        List<Column> times =
                columns.open(column -> column.values().areAmounts() && Phrases.mayBeRunning(column.header()));
        boolean someRan = columns.values(Field.FAILURES).haveNone()
                || columns.values(Field.EVENT).has("survived", "end")
                || columns.has(Field.CENSORED);
        if (times.size() == 1 && (someRan || times.get(0).mentions("of running"))) {
            columns.claim(Field.HOURS, times::contains);
        }
    }

    /** The minutes of "7 h, 30 min", and not the same time over again. */
    private boolean holdsSpareMinutes(Column column) {
        Column hours = columns.of(Field.HOURS);
        return (column.is("minutes")
                        || (column.words().equals(hours.words())
                                && column.header().isIn(TimeScale.MINUTES)))
                && hours.header().isIn(TimeScale.HOURS)
                && !columns.survey().any(other -> other.words().equals("max"))
                && column.values().areWhole()
                && column.values().most() < 60
                && hours.values().areWhole();
    }

    private void findEvents() {
        Predicate<Column> holdsStates = column -> column.values().varies()
                && (column.values().areAll("run", "idle", "failure")
                        || ((column.words().equals("value") || column.is("run"))
                                && column.values().areFlags()));
        if (layout == Layout.STATES && columns.open(holdsStates).size() == 1) {
            columns.claim(Field.EVENT, holdsStates);
        } else if (!layout.hasDates() && !columns.showsFailures()) {
            columns.claim(
                    Field.EVENT,
                    column -> column.values().areAll("failure", "survived", "end")
                            && column.values().has("failure")
                            && column.values().has("survived", "end"));
        }
    }

    private void findUnitsAcross() {
        List<Column> headed = columns.open(this::isHeadedByUnit);
        for (Column column : headed) {
            // Names of another pattern, such as TC1 beside SN-1, may be sensors.
            if (columns.survey().isUnit(columns.survey().serial(column))
                    || stemOf(column).equals(stemOf(headed.get(0)))) {
                columns.claim(column.mentions("of failure") ? Field.UNIT_FAILURES : Field.UNIT_HOURS, column::equals);
            }
        }
    }

    private String stemOf(Column column) {
        String serial = Vocabulary.plain(columns.survey().serial(column));
        return serial.replaceAll("\\d+|(^| )[a-z]$", "").strip();
    }

    private boolean isHeadedByUnit(Column column) {
        Header header = column.header();
        String serial = columns.survey().serial(column);
        boolean other = (columns.measure().isAccelerated() ? header.mentions("harmless") : header.isPlainlyHarmless())
                || mentionsBesideAMeter(header, "of other time", "shift", "of idleness");
        // A unit's column is read even if its cells are not, so that what is wrong with them is said.
        return !column.values().areDates()
                && (!column.values().isEmpty() || !header.written().isEmpty())
                && (columns.survey().isUnit(serial) || (Names.looksLikeSerial(serial) && !other));
    }

    /** Any doubt is left to {@link UnreadColumn}. */
    private void findUnit() {
        columns.claim(Field.UNIT, this::holdsTheTestsSerials);
        if (columns.has(Field.UNIT)) {
            return;
        }
        Predicate<Column> naming = column -> !column.values().isEmpty()
                && (column.couldNameUnits()
                        || numbersThings(column)
                        || (column.repeatsSerials()
                                && columns.splitsADate(column)
                                && !column.mentions("of a person", "of failure", "of state")));
        // With no dates, a lot or a subset may hold any number of units.
        if (!layout.hasDates() && !columns.anyOpen(naming.and(column -> !column.mentions("of a place")))) {
            return;
        }
        // Words alone may be people's names.
        Predicate<Column> ofSerials = naming.and(
                column -> !column.values().areSmallCounts() && column.values().areSerials());
        List<Column> headed = columns.open(naming.and(column -> column.mentions("of identity", "of a thing")));
        List<Column> serials = columns.open(ofSerials);
        List<Column> telling = new ArrayList<>(columns.open(ofSerials.and(this::tellsRowsApart)));
        if (telling.size() > 1) {
            telling.removeIf(column -> !column.values().areText());
        }
        boolean alone = columns.open(column -> !column.values().isEmpty()).size() == 1;
        if (headed.size() == 1 && (alone || headed.get(0).values().varies())) {
            columns.use(headed.get(0), Field.UNIT);
        } else if (serials.size() == 1 && alone) {
            columns.use(serials.get(0), Field.UNIT);
        } else if (headed.isEmpty() && telling.size() == 1 && (serials.size() == 1 || layout.hasDates())) {
            columns.use(telling.get(0), Field.UNIT);
        }
    }

    /** A revision or a crew can be called A and B too. */
    private boolean holdsTheTestsSerials(Column column) {
        return columns.isUnitless()
                && !column.mentions("harmless", "of a person")
                && column.values().areText()
                && column.values().texts().allMatch(columns.survey()::isUnit);
    }

    /** A first column of 101, 102 and so on. Rows are numbered from 0 or 1. */
    private boolean numbersThings(Column column) {
        return column.index() == 0
                && !layout.hasDates()
                && column.values().areRowNumbers()
                && column.values().texts().noneMatch(cell -> cell.length() < 3)
                && !column.is("numbering")
                && !column.mentions("harmless", "of time", "of failure", "of a person", "of a place");
    }

    /** Beside other columns, serials may be jobs or modes, unless they open the rows or part those of one date. */
    private boolean tellsRowsApart(Column column) {
        return column.values().varies()
                && !column.mentions("of doing")
                && (layout.hasDates()
                        ? !columns.has(Field.SHIFT) && column.values().hasRepeats() && columns.splitsADate(column)
                        : column.index() == 0 && !column.mentions("of a place"));
    }
}
