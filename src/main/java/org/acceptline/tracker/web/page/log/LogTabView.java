package org.acceptline.tracker.web.page.log;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.tracker.web.page.TestHeader;
import org.jspecify.annotations.Nullable;

/**
 * The Log tab: its filter, a page of entries, and the form that changes a set of them.
 *
 * @param query the query string of the filter's first page
 * @param before where this page starts; null for the first
 */
public record LogTabView(
        TestHeader header,
        Form filter,
        LogView log,
        String query,
        @Nullable Long before) {
    public boolean isFiltered() {
        return filter.isRefused() || !query.equals(LogQuery.EVERYTHING.text());
    }

    /** The query string of this very page. */
    public String here() {
        return query + (before == null ? "" : "&before=" + before);
    }

    public List<Option> kinds() {
        return Arrays.stream(LogView.Filter.values())
                .map(one -> new Option(
                        one.toString(),
                        one == LogView.Filter.RUNS ? header.measure().real().title() : one.label()))
                .toList();
    }

    public List<Option> units(String none) {
        return Stream.concat(
                        Stream.of(new Option("", none)),
                        header.units().all().stream().map(unit -> new Option(unit.serial(), unit.serial())))
                .toList();
    }

    /** Suggestions only: to list them all would take reading the whole log. */
    public List<String> authors() {
        return log.rows().stream()
                .map(row -> row.line().author())
                .distinct()
                .sorted()
                .toList();
    }

    public List<Option> actions() {
        return List.of(
                new Option("move", "Move to unit"), new Option("shift", "Shift in time"), new Option("void", "Void"));
    }

    public List<Option> directions() {
        return List.of(new Option("later", "Later"), new Option("earlier", "Earlier"));
    }

    public boolean isSelectableBy(Actor actor) {
        return header.takesEntries(actor)
                && log.filter() != LogView.Filter.CORRECTIONS
                && (batch().isRefused() || log.rows().stream().anyMatch(LogView.Row::isSelectable));
    }

    public Form batch() {
        return header.forms().named("batch");
    }

    public boolean isTicked(LogView.Row row) {
        return batch().ticked(LogTab.TICKED).contains(String.valueOf(row.line().id()));
    }
}
