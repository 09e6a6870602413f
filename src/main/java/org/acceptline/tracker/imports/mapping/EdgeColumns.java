package org.acceptline.tracker.imports.mapping;

import java.util.List;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Values;

/** Finds a start and an end that no listed header names, as in "Period start" and "Closing hrs". Only a pair is evidence. */
record EdgeColumns(Columns columns) {
    void find(List<Field> open) {
        List<Integer> starts = headed("of a start", "of an end");
        List<Integer> ends = headed("of an end", "of a start");
        if (starts.size() != 1 || ends.size() != 1) {
            return;
        }
        int start = starts.get(0);
        int end = ends.get(0);
        Survey survey = columns.survey();
        if (open.containsAll(List.of(Field.START, Field.END)) && holdsTimes(start) && holdsTimes(end)) {
            columns.use(start, Field.START);
            columns.use(end, Field.END);
        } else if (open.containsAll(List.of(Field.METER_START, Field.METER_END))
                && !columns.hasAmount()
                && columns.measure().isHours()
                && survey.header(start).mentions("hours", "of a meter")
                && survey.header(end).mentions("hours", "of a meter")
                && !survey.values(start).areBareClocks()
                && survey.inEveryRow(start, end, (first, last) -> first <= last)) {
            columns.use(start, Field.METER_START);
            columns.use(end, Field.METER_END);
        }
    }

    private List<Integer> headed(String edge, String other) {
        Survey survey = columns.survey();
        return columns.open().stream()
                .filter(column -> survey.header(column).mentions(edge)
                        && !survey.header(column).mentions(other, "of other time", "of repair")
                        && !survey.values(column).areText())
                .toList();
    }

    /** A time of day needs a date beside it, and a start that has its own date needs no other. */
    private boolean holdsTimes(int column) {
        Values values = columns.survey().values(column);
        return columns.has(Field.DATE) ? values.areClocks() || values.areDates() : values.areDates();
    }
}
