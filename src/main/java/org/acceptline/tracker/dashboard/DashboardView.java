package org.acceptline.tracker.dashboard;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.acceptline.core.decision.Outcome;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Option;
import org.jspecify.annotations.Nullable;

/**
 * What the dashboard shows.
 *
 * @param counts by verdict, of the tests that the other filters select
 * @param closed how many more of those were closed without a decision
 * @param attention the first of the {@code attentionCount} tests that need it
 */
public record DashboardView(
        Selection selection,
        Map<Outcome, Long> counts,
        long closed,
        List<TestRow> rows,
        List<TestRow> attention,
        long attentionCount,
        boolean hasOpenReviews,
        List<String> programmes) {

    /** A count that filters by its verdict when pressed, and stops when pressed again. */
    public record Tile(Outcome outcome, long count, boolean selected, String query) {}

    /** Rows under one heading. */
    public record Group(String programme, List<TestRow> rows) {
        public String link() {
            return "programme?programme=" + Http.encode(programme);
        }
    }

    public List<Tile> tiles() {
        return counts.entrySet().stream()
                .map(count -> {
                    boolean selected = count.getKey() == selection.verdict();
                    return new Tile(
                            count.getKey(),
                            count.getValue(),
                            selected,
                            selection
                                    .withVerdict(selected ? null : count.getKey())
                                    .query());
                })
                .toList();
    }

    public List<Group> groups() {
        return rows.stream()
                .collect(groupingBy(
                        row -> selection.grouped()
                                ? requireNonNullElse(row.settings().programme(), "")
                                : "",
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> new Group(group.getKey(), group.getValue()))
                .toList();
    }

    /** Whether the columns can be headed as hours. */
    public boolean allInHours() {
        return rows.stream().allMatch(row -> row.measure().isHours());
    }

    public long total() {
        return (selection.verdict() == null ? closed : 0)
                + counts.entrySet().stream()
                        .filter(count -> selection.verdict() == null || count.getKey() == selection.verdict())
                        .mapToLong(Map.Entry::getValue)
                        .sum();
    }

    public long pages() {
        return Math.max(1, (total() + Selection.PAGE_SIZE - 1) / Selection.PAGE_SIZE);
    }

    public @Nullable String previous() {
        return selection.page() > 1 ? selection.onPage(selection.page() - 1).query() : null;
    }

    public @Nullable String next() {
        return selection.page() < pages()
                ? selection.onPage(selection.page() + 1).query()
                : null;
    }

    public String programmeQuery() {
        return "?programme=" + Http.encode(requireNonNullElse(selection.programme(), ""));
    }

    public String attentionQuery() {
        return Selection.needingAttention(selection.programme()).query();
    }

    public List<Option> programmeOptions() {
        return Stream.concat(
                        Stream.of(new Option("", "Any")), programmes.stream().map(name -> new Option(name, name)))
                .toList();
    }
}
