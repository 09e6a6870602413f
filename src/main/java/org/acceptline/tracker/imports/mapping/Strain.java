package org.acceptline.tracker.imports.mapping;

import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Values;
import org.jspecify.annotations.Nullable;

/** How much a column's header and cells speak against a use of it, from 0 to {@link #RULED_OUT}. It orders the readings that are offered. */
public final class Strain {
    public static final int RULED_OUT = 4;

    private Strain() {}

    public static int of(Columns reading) {
        Field amount = reading.amount();
        Column.Steps steps = reading.has(amount) && !reading.layout().hasDates() ? reading.stepsOf(amount) : null;
        // Totals rise, other figures do not, and no interval has an end.
        boolean outOfOrder = steps != null
                && (reading.layout() == Layout.CUMULATIVE
                        ? steps.falls() > 0
                        : steps.onlyRise() || (reading.layout() != Layout.LIFE && reading.has(Field.EVENT)));
        return (outOfOrder ? 1 : 0)
                + reading.columns().stream()
                        .mapToInt(column -> of(column, reading.useOf(column)))
                        .sum();
    }

    /** With null, the column is left out. */
    public static int of(Column column, @Nullable Field field) {
        Values values = column.glance();
        // Its header says that it is something else, or that it does not matter.
        boolean aside = (column.mentions("not as it happened") && !column.mentions("of count"))
                || column.mentions("of other time", "of a person")
                || column.numbersRows()
                || (column.mentions("harmless") && !column.mentions("of time", "of failure"));
        if (values.isEmpty()) {
            return 0;
        } else if (field == null) {
            return asUnread(column, aside);
        } else if (field.isAmount()) {
            return asAmount(column, field, aside);
        }
        boolean dates = values.areDates()
                || (values.areNumbers() && values.texts().allMatch(Column.SERIAL_DATE.asMatchPredicate()));
        return switch (field) {
            case DATE, END_DATE, WEEK, WEEK_END -> dates ? 0 : RULED_OUT;
            case START, END -> dates || values.areClocks() || values.areBareClocks() ? 0 : RULED_OUT;
            case EVENT ->
                column.repeatsSerials()
                        ? 3
                        : values.areText() || values.areFlags() ? 0 : values.areSmallCounts() ? 2 : RULED_OUT;
            case UNIT ->
                column.mentions("of identity", "of a thing") || column.repeatsSerials() ? 0 : values.areText() ? 2 : 3;
            case FAILURES, MORE_FAILURES, UNIT_FAILURES, COUNT, CENSORED -> asCount(column, aside);
            default -> 0;
        };
    }

    private static int asUnread(Column column, boolean aside) {
        if (aside || column.mentions("of repair")) {
            return 0;
        }
        return column.mentions("of time", "of failure", "of identity", "of a thing")
                        || column.header().namesAPeriod()
                ? 3
                : 2;
    }

    private static int asCount(Column column, boolean aside) {
        Values values = column.glance();
        if (aside
                || !(values.areSmallCounts() || values.areFlags())
                || column.mentions("of time")
                || values.numberRowsFromOne()) {
            return 3;
        }
        return column.mentions("of failure", "of count", "of survival") ? 0 : 1;
    }

    private static int asAmount(Column column, Field field, boolean aside) {
        Values values = column.glance();
        boolean ofTime = column.mentions("of time") || column.header().usage();
        if (!values.areAmounts() || (column.is("failures") && values.areSmallCounts())) {
            return RULED_OUT;
        }
        boolean named = switch (field) {
            case METER, METER_START, METER_END -> column.mentions("of a meter", "of accumulating", "of a sum");
            case IDLE_HOURS, DOWN_HOURS ->
                column.mentions("of idleness", "of down time", "of repair")
                        || (field == Field.DOWN_HOURS && column.is("amount"));
            case ENTRY_AGE -> column.mentions("of a start") || column.is("entryAge");
            case MORE_HOURS -> column.header().namesAPeriod();
            default ->
                column.header().namesAPeriod()
                        || column.mentions("of a sum")
                        || (ofTime && !aside && !column.mentions("of idleness", "of repair", "of a start", "of a gap"));
        };
        boolean adjusts = field == Field.MORE_HOURS || field == Field.IDLE_HOURS || field == Field.ENTRY_AGE;
        boolean unlikely =
                aside || (!ofTime && (values.areSmallCounts() || column.mentions("of identity", "of failure")));
        return named ? 0 : unlikely ? 3 : adjusts ? 2 : 1;
    }
}
