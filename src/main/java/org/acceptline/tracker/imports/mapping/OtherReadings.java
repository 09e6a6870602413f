package org.acceptline.tracker.imports.mapping;

import java.util.Objects;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Names;
import org.acceptline.tracker.imports.profile.Values;
import org.jspecify.annotations.Nullable;

/** Looks at a complete reading's figures for signs of another, which the headers did not suggest. */
record OtherReadings(Columns columns, ImportOptions options) {
    Stream<Problem> questions() {
        return Stream.concat(
                Stream.ofNullable(swappedTimes()),
                columns.layout().hasDates()
                        ? Stream.empty()
                        : columns.open().stream()
                                .filter(column -> !columns.survey()
                                        .header(column)
                                        .mentions("harmless", "of other time", "of stress"))
                                .flatMap(column -> Stream.of(grouping(column), naming(column), ageAtEntry(column)))
                                .filter(Objects::nonNull));
    }

    /** Every unit has one row, while another column groups the rows. */
    private @Nullable Problem grouping(int column) {
        Header header = columns.survey().header(column);
        Values values = columns.survey().values(column);
        boolean eachOnce = columns.has(Field.UNIT)
                ? !columns.isSettled(columns.index(Field.UNIT))
                        && !columns.header(Field.UNIT).mentions("of identity")
                        && columns.values(Field.UNIT).areRowNumbers()
                : columns.layout() == Layout.LIFE && options.text(Field.UNIT.option()) == null;
        return eachOnce
                        && options.text(ImportOptions.LAYOUT) == null
                        && !columns.header(columns.amount()).is("life")
                        && !header.mentions("of a batch")
                        && values.varies()
                        && values.hasRepeats()
                        && Names.couldNameUnits(header, values)
                ? columns.askAbout(column, "groups the rows, so it may name the units.", Field.UNIT)
                : null;
    }

    /** Totals that would all be one unit's, while each row has a serial of its own, under whatever header. */
    private @Nullable Problem naming(int column) {
        Values values = columns.survey().values(column);
        return columns.layout() == Layout.TOTALS
                        && !columns.has(Field.UNIT)
                        && options.text(Field.UNIT.option()) == null
                        && options.text(ImportOptions.UNIT) == null
                        && columns.survey().header(column).mentions("of a person")
                        && values.varies()
                        && !values.hasRepeats()
                        && !values.hasGaps()
                        && values.texts().allMatch(Names::looksLikeSerial)
                ? columns.askAbout(column, "differs in every row, so it may name the units.", Field.UNIT)
                : null;
    }

    /** A figure that is never more than the row's own. */
    private @Nullable Problem ageAtEntry(int column) {
        Header header = columns.survey().header(column);
        Values values = columns.survey().values(column);
        return columns.has(columns.amount())
                        && !columns.has(Field.ENTRY_AGE)
                        && !columns.measure().isAccelerated()
                        && header.usage() == columns.header(columns.amount()).usage()
                        && values.areAmounts()
                        && values.varies()
                        && !values.areRowNumbers()
                        && !header.is("numbering")
                        && !header.mentions("of identity", "of a thing", "of a place", "of failure")
                        && columns.survey()
                                .inEveryRow(column, columns.index(columns.amount()), (entry, age) -> entry <= age)
                ? columns.askAbout(
                        column,
                        "is never more than " + columns.header(columns.amount()).quoted()
                                + ", so it may be an age at entry.",
                        Field.ENTRY_AGE)
                : null;
    }

    /** The end stands before the start, in the header and on the clock. */
    private @Nullable Problem swappedTimes() {
        int start = columns.index(Field.START);
        int end = columns.index(Field.END);
        return end >= 0
                        && end < start
                        && !columns.isSettled(end)
                        && !columns.isSettled(start)
                        && columns.survey().inEveryRow(end, start, (ends, starts) -> ends < starts)
                ? columns.askAbout(
                        end,
                        "is always earlier than " + columns.header(Field.START).quoted() + ".",
                        Field.START,
                        Field.END)
                : null;
    }
}
