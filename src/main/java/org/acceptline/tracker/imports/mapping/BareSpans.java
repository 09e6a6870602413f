package org.acceptline.tracker.imports.mapping;

import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.Values;

/** A start and an end do not say whether the unit ran or stood still. Something else in the sheet has to. */
record BareSpans(Columns columns) {
    boolean leaveDoubt() {
        Header length = columns.header(Field.HOURS);
        boolean onlySpans = !columns.measure().isUsage()
                && columns.hasEnd()
                && (!columns.hasAmount()
                        || (length.is("amount")
                                && !length.essence().equals("uptime")
                                && !columns.isSettled(columns.index(Field.HOURS))));
        boolean toldByRows = columns.values(Field.EVENT).has("run", "passed", "end", "survived")
                || columns.countsFailures()
                || columns.has(Field.IDLE_HOURS);
        return onlySpans && !toldByRows && (speakOfStops() || !speakOfRunning());
    }

    /** A header about down time, or a reason in every row. Down time within a span is asked about as a column. */
    private boolean speakOfStops() {
        Survey survey = columns.survey();
        return survey.columns().filter(column -> !columns.isSettled(column)).anyMatch(column -> {
            Values values = survey.values(column);
            return survey.header(column).mentions("of down time")
                    ? !values.areNumbers() && !values.isEmpty()
                    : values.areText()
                            && !values.hasGaps()
                            && (survey.header(column).mentions("of why")
                                    || values.areAll("unplanned", "routine", "down", "failure"));
        });
    }

    /** The headers of a shift sheet, or those of the product's own log. */
    private boolean speakOfRunning() {
        return columns.header(Field.START).is("running edge")
                || columns.has(Field.SHIFT)
                || columns.header(Field.HOURS).essence().equals("hours")
                || columns.header(Field.UNIT).mentions("of identity");
    }
}
