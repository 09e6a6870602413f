package org.acceptline.tracker.imports.read;

import java.util.List;
import java.util.function.Predicate;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.formats.tables.ColumnUses;
import org.acceptline.formats.tables.DateTexts;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.report.Report;
import org.jspecify.annotations.Nullable;

/** Finds the options that can have no effect on a file, since whoever gave one expects another reading. */
record IdleOptions(List<Columns> sheets, ImportOptions options) {

    void check(Report report) {
        options.values().forEach((name, value) -> {
            String why = whyIdle(name, value);
            if (why != null && options.insisted().contains(name)) {
                throw Refusal.invalid(name, "This option can have no effect, because " + why + ".");
            }
            if (why != null && name.startsWith(ColumnUses.USE) && hasHeader(name)) {
                report.doubt("The column " + Texts.quote(name.substring(ColumnUses.USE.length()))
                        + " cannot be read as was chosen, because " + why + ".");
            }
        });
    }

    private @Nullable String whyIdle(String name, String value) {
        if (name.startsWith(ColumnUses.USE)) {
            return !hasHeader(name)
                    ? "the file has no such column"
                    : ColumnUses.ignores(value) ? null : whyNot(Texts.oneOf(name, value, Field.class));
        }
        if (name.startsWith(ColumnUses.COLUMN)) {
            return value.equals(ColumnUses.NO_COLUMN)
                    ? null
                    : whyNot(Texts.oneOf(name, name.substring(ColumnUses.COLUMN.length()), Field.class));
        }
        if (name.startsWith(ImportOptions.WORD)) {
            return unless(
                    sheet -> sheet.fields().stream()
                            .anyMatch(field -> name.startsWith(ImportOptions.WORD + field + ".")),
                    "no column is read as that field");
        }
        return switch (name.startsWith(ImportOptions.CLOCK_CHANGE) ? ImportOptions.CLOCK_CHANGE : name) {
            case TableFile.SHEET -> unless(sheet -> sheet.table().sheet() != null, "the file is not a workbook");
            case ImportOptions.ENCODING ->
                unless(sheet -> !sheet.table().isWorkbook(), "a workbook states its own encoding");
            case ImportOptions.ENDS_AT -> unless(sheet -> !sheet.hasDates(), "the file has dates of its own");
            case ImportOptions.CLOCK_CHANGE, ImportOptions.TIME_ZONE, DateTexts.OPTION ->
                unless(Columns::hasDates, "no column is read as a date");
            case ImportOptions.UNIT -> unless(Sheets::lacksUnits, "the file gives its own units");
            case ImportOptions.TIME_UNIT ->
                unless(
                        sheet -> sheet.measure().isHours()
                                ? sheet.hasAmount() || sheet.has(Field.METER) || value.equalsIgnoreCase("hours")
                                : sheet.has(Field.HOURS),
                        "no column is read as an amount of time");
            case ImportOptions.TEMPERATURE_UNIT ->
                unless(sheet -> sheet.hasAny(Field.CELSIUS, Field.SWING), "no column is read as a temperature");
            case Acceleration.CONFIRM ->
                unless(sheet -> sheet.measure().isAccelerated(), "the test is not accelerated");
            default -> null;
        };
    }

    private boolean hasHeader(String name) {
        String header = name.substring(ColumnUses.USE.length());
        return sheets.stream().anyMatch(sheet -> sheet.named(header).isPresent());
    }

    private @Nullable String whyNot(Field field) {
        return unless(
                sheet -> sheet.possible().contains(field),
                (field.isFor(sheets.get(0).measure()) ? "the " + sheets.get(0).layout() + " layout" : "this test")
                        + " has no " + Texts.quote(field.label()));
    }

    private @Nullable String unless(Predicate<Columns> matters, String why) {
        return sheets.stream().anyMatch(matters) ? null : why;
    }
}
