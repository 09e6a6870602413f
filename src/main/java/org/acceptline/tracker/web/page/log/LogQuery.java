package org.acceptline.tracker.web.page.log;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.Set;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Kind;
import org.acceptline.system.web.Http;
import org.acceptline.tracker.ledger.log.LogSearch;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** The Log tab's filter as its address spells it. The unit is a serial, and the dates are in the test's zone. */
record LogQuery(
        LogView.@Nullable Filter log,
        @Nullable String unit,
        @Nullable String from,
        @Nullable String to,
        @Nullable String author,
        @Nullable Long before) {
    static final LogQuery EVERYTHING = new LogQuery(null, null, null, null, null, null);

    LogView.Filter filter() {
        return requireNonNullElse(log, LogView.Filter.ALL);
    }

    LogSearch.Wanted wanted(Set<Kind> kinds, Units units, ZoneId zone) {
        LocalDate first = from == null ? null : date("from", from);
        LocalDate last = to == null ? null : date("to", to);
        if (first != null && last != null && last.isBefore(first)) {
            throw Refusal.invalid("to", "This is before the first day.");
        }
        return new LogSearch.Wanted(
                kinds,
                unit == null ? null : Long.valueOf(units.named("unit", unit).id()),
                first == null ? null : first.atStartOfDay(zone).toInstant(),
                last == null ? null : last.plusDays(1).atStartOfDay(zone).toInstant(),
                Texts.optionalName("author", author));
    }

    private static LocalDate date(String field, String text) {
        Refusal refusal = Refusal.invalid(field, Texts.quote(text) + " is not a date, like 2026-03-02.");
        if (!text.matches("[12]\\d{3}-.*")) {
            throw refusal;
        }
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw refusal;
        }
    }

    /** The query string of its first page. */
    String text() {
        return "?log=" + filter() + part("unit", unit) + part("from", from) + part("to", to) + part("author", author);
    }

    private static String part(String name, @Nullable String value) {
        return value == null ? "" : "&" + name + "=" + Http.encode(value);
    }
}
