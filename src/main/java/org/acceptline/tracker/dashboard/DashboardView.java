package org.acceptline.tracker.dashboard;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.input.Texts;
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
        long asideCount,
        boolean hasOpenReviews,
        List<String> programmes,
        Instant now) {

    private static final int MOST_PROGRAMMES_LINKED = 20;

    /** A count that filters by its verdict when pressed, and stops when pressed again. */
    public record Tile(Outcome outcome, long count, boolean selected, String query) {}

    public List<Tile> tiles() {
        return counts.entrySet().stream()
                .filter(count -> count.getValue() > 0 || count.getKey() == selection.verdict())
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

    /** Whether the lab has no test yet, as far as this user can see. */
    public boolean isEmpty() {
        return total() == 0 && !selection.isFiltered();
    }

    public String sortQuery(String sort) {
        return selection
                .sortedBy(Texts.oneOf("sort", sort, Selection.Sort.class))
                .query();
    }

    public boolean isSortedBy(String sort) {
        return selection.sort().toString().equals(sort);
    }

    /** Whether the list itself is of lines that need attention or were put aside. */
    public boolean listsAttention() {
        return selection.state() == Selection.State.ATTENTION || selection.state() == Selection.State.ASIDE;
    }

    public String asideQuery() {
        return Selection.needingAttention(selection.programme())
                .inState(Selection.State.ASIDE)
                .query();
    }

    public ScheduleView schedule() {
        return ScheduleView.of(rows, now);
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

    /** Those with a page to link to: the one selected, or else the first of all. */
    public List<Option> programmeLinks() {
        return programmes.stream()
                .filter(name -> selection.programme() == null || name.equals(selection.programme()))
                .limit(MOST_PROGRAMMES_LINKED)
                .map(name -> new Option("programme?programme=" + Http.encode(name), name))
                .toList();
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
