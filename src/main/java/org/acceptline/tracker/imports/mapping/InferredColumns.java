package org.acceptline.tracker.imports.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Names;
import org.acceptline.tracker.imports.profile.TimeScale;
import org.acceptline.tracker.imports.profile.UsageWords;
import org.acceptline.tracker.imports.profile.Vocabulary;

/** Gives the fields that no listed header names their columns, by what the columns that are left hold. */
record InferredColumns(Columns columns, Layout layout) {
    private static final int HOURS_IN_A_DAY = 24;

    void find() {
        Column.study(columns.open());
        if (!layout.hasDates() && columns.columns().size() == 1) {
            columns.claim(columns.amount(), column -> mayBeTheAmount(column.header()));
        }
        findEdges();
        findPeriods();
        findDates();
        if (layout.listsStops()) {
            columns.claim(Field.END, column -> column.header().saysBack());
            columns.claim(
                    Field.DOWN_HOURS,
                    column -> column.values().areAmounts() && (column.mentions("of down time") || column.is("amount")));
        }
        if (columns.isSaid(Field.START) && columns.of(Field.START).is("end")) {
            columns.claim(
                    Field.END, column -> column.is("start") && column.values().areClocks());
        }
        columns.claim(Field.MORE_HOURS, this::holdsSpareMinutes);
        findEvents();
        if (layout.listsEvents()) {
            columns.claim(
                    Field.DESCRIPTION,
                    column -> column.values().areText()
                            && (column.mentions("of failure")
                                    || (layout.listsStops() && column.mentions("of down time", "of why"))));
        }
        if (layout == Layout.WIDE) {
            findUnitsAcross();
        } else if (columns.isOpen(Field.UNIT) && columns.missing() == null) {
            findUnit();
        }
    }

    /** A header that is "not a time" has its unit asked about later. */
    private boolean mayBeTheAmount(Header only) {
        return columns.measure().isUsage()
                ? only.written().isEmpty()
                : only.mentions("not a time") || !UsageWords.speaksOfSome(only.plain());
    }

    /** A start and an end, as in "Period start" and "Closing hrs". Only a pair is evidence. */
    private void findEdges() {
        List<Column> starts = edges("of a start", "of an end");
        List<Column> ends = edges("of an end", "of a start");
        if (starts.size() != 1 || ends.size() != 1) {
            return;
        }
        Column start = starts.get(0);
        Column end = ends.get(0);
        if (holdsTimes(start) && holdsTimes(end) && usePair(start, Field.START, end, Field.END)) {
            return;
        }
        if (!columns.hasAmount()
                && columns.measure().isHours()
                && start.mentions("hours", "of a meter")
                && end.mentions("hours", "of a meter")
                && !start.values().areBareClocks()
                && start.always(end, (first, last) -> first <= last)) {
            usePair(start, Field.METER_START, end, Field.METER_END);
        }
    }

    private List<Column> edges(String edge, String other) {
        return columns.open(column -> column.mentions(edge)
                && !column.mentions(other, "of other time", "of repair")
                && !column.values().areText());
    }

    /** A time of day needs a date beside it, and a start that has its own date needs no other. */
    private boolean holdsTimes(Column column) {
        return column.values().areDates()
                || (columns.has(Field.DATE) && column.values().areClocks());
    }

    private boolean usePair(Column first, Field start, Column last, Field end) {
        boolean open = columns.isOpen(start) && columns.isOpen(end);
        if (open) {
            columns.use(first, start);
            columns.use(last, end);
        }
        return open;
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

    /** Where no header names them, one column of dates is the rows' own, and two are their start and end. */
    private void findDates() {
        if (!columns.isOpen(Field.DATE)
                || columns.hasEnd()
                || columns.hasAny(Field.START, Field.WEEK, Field.WEEK_END, Field.FAILED_AT)) {
            return;
        }
        List<Column> dated = columns.open(
                column -> column.values().areDates() && !column.values().hasGaps());
        // Beside lives, a date is more likely that of a delivery.
        if (dated.size() == 1
                && (columns.isLayoutSaid()
                        || !columns.hasAmount()
                        || (dated.get(0).mentions("of a date") && someRowFitsADay()))) {
            columns.use(dated.get(0), Field.DATE);
        } else if (dated.size() == 2 && !columns.hasAmount()) {
            usePair(dated.get(0), Field.START, dated.get(1), Field.END);
        }
    }

    private boolean someRowFitsADay() {
        return columns.has(columns.amount())
                && columns.stepsOf(columns.amount()).least() <= HOURS_IN_A_DAY;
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
                        || (column.words().equals("value") && column.values().areFlags()));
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
                columns.use(column, column.mentions("of failure") ? Field.UNIT_FAILURES : Field.UNIT_HOURS);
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
                || header.mentions("of other time", "shift", "of idleness");
        // A unit's column is read even if its cells are not, so that what is wrong with them is said.
        return !column.values().areDates()
                && (!column.values().isEmpty() || !header.written().isEmpty())
                && (columns.survey().isUnit(serial) || (Names.looksLikeSerial(serial) && !other));
    }

    /** Any doubt is left to {@link UnreadColumn}. */
    private void findUnit() {
        Predicate<Column> naming =
                column -> !column.values().isEmpty() && (column.couldNameUnits() || numbersThings(column));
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
                        ? columns.has(Field.DATE)
                                && !columns.has(Field.SHIFT)
                                && column.values().hasRepeats()
                                && columns.of(Field.DATE).isSplitBy(column)
                        : column.index() == 0 && !column.mentions("of a place"));
    }
}
