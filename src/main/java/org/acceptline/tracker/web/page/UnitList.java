package org.acceptline.tracker.web.page;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Http;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/**
 * The units that a test's page shows and offers in its forms: all of a few, or one page of many.
 *
 * @param next the query string of the next page; null on the last
 */
public record UnitList(
        List<Unit> shown,
        int count,
        boolean paged,
        Units.OnTest onTest,
        Wanted wanted,
        @Nullable String next) {
    private static final int PAGE_SIZE = 20;

    /** The units whose serials hold a text, after the one with an id. */
    public record Wanted(@Nullable String find, @Nullable Long after) {
        static final Wanted FIRST = new Wanted(null, null);

        /** Empty for the first page of all units. */
        String query() {
            String search = find == null ? "" : "?find=" + Http.encode(find);
            return after == null ? search : search + (search.isEmpty() ? "?" : "&") + "after=" + after;
        }
    }

    public static UnitList of(Units units, Wanted wanted) {
        if (!units.areMany()) {
            return new UnitList(units.all(), units.count(), false, units.sumUpOnTest(), Wanted.FIRST, null);
        }
        List<Unit> found = units.search(
                requireNonNullElse(Texts.optionalName("find", wanted.find()), ""),
                requireNonNullElse(wanted.after(), 0L),
                PAGE_SIZE + 1);
        return new UnitList(
                found.stream().limit(PAGE_SIZE).toList(),
                units.count(),
                true,
                units.sumUpOnTest(),
                wanted,
                found.size() > PAGE_SIZE
                        ? new Wanted(wanted.find(), found.get(PAGE_SIZE - 1).id()).query()
                        : null);
    }

    /** What keeps these units on the page after a form is sent. */
    public String query() {
        return wanted.query();
    }

    public Form search() {
        return Form.named("search").with("find", wanted.find());
    }
}
