package org.acceptline.tracker.dashboard;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.acceptline.core.decision.Live;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Option;
import org.jspecify.annotations.Nullable;

/** Which tests the dashboard shows and how, as its URL says. With {@code live}, a test whose units run goes by its live verdict. */
public record Selection(
        @Nullable String search,
        @Nullable Outcome verdict,
        @Nullable String programme,
        State state,
        Sort sort,
        boolean grouped,
        int page,
        boolean live) {
    static final int PAGE_SIZE = 25;
    static final String LIVE_OUTCOME = """
            (case when verdict.running.dueAt is null then verdict.outcome
              when verdict.running.dueAt <= :now then verdict.running.dueOutcome
              else org.acceptline.core.decision.Outcome.CONTINUE end)""";
    /** Such a test has no verdict to be counted under. */
    static final String CLOSED =
            "(signedAs is not null and verdict.outcome = org.acceptline.core.decision.Outcome.CONTINUE)";

    private static final int LAST_PAGE = 1_000_000;

    public enum State {
        ANY("Any", "true"),
        OPEN("Not signed", "signedAs is null"),
        SIGNED("Signed", "signedAs is not null"),
        ATTENTION("Needs attention", Attention.CONDITION),
        ARCHIVED("Archived", "true");

        private final String label;
        private final String condition;

        State(String label, String condition) {
            this.label = label;
            this.condition = condition;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public enum Sort {
        CHANGED("Last changed", "changedAt desc"),
        NAME("Name", "lower(search.name)"),
        VERDICT("Verdict", "verdict.outcome desc"),
        DECIDED(
                "Decided first",
                "case when verdict.outcome = org.acceptline.core.decision.Outcome.CONTINUE then 1 else 0 end, verdict.outcome desc"),
        HOURS("Most hours", "verdict.operatingMillis desc"),
        FAILURES("Most failures", "verdict.failures desc");

        private final String label;
        private final String order;

        Sort(String label, String order) {
            this.label = label;
            this.order = order;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    record Query(
            @Nullable String q,
            @Nullable Outcome verdict,
            @Nullable String programme,
            @Nullable State state,
            @Nullable Sort sort,
            @Nullable String group,
            @Nullable Long page,
            boolean live) {}

    static Selection of(Query query, boolean live) {
        long page = requireNonNullElse(query.page(), 1L);
        if (page < 1 || page > LAST_PAGE) {
            throw Refusal.invalid("page", "Pages are numbered from 1.");
        }
        return new Selection(
                Texts.optionalName("q", query.q()),
                query.verdict(),
                Texts.optionalName("programme", query.programme()),
                requireNonNullElse(query.state(), State.ANY),
                requireNonNullElse(query.sort(), Sort.CHANGED),
                !"none".equals(query.group()),
                (int) page,
                live);
    }

    static Selection needingAttention(@Nullable String programme) {
        return new Selection(null, null, programme, State.ATTENTION, Sort.VERDICT, false, 1, true);
    }

    Selection withVerdict(@Nullable Outcome outcome) {
        return new Selection(search, outcome, programme, state, sort, grouped, 1, live);
    }

    Selection onPage(int number) {
        return new Selection(search, verdict, programme, state, sort, grouped, number, live);
    }

    /** The query's condition, adding the values that it names to {@code values}. */
    String where(Instant now, Concerns concerns, Map<String, Object> values) {
        StringBuilder where = new StringBuilder(
                "where " + state.condition + " and archivedAt is " + (state == State.ARCHIVED ? "not null" : "null"));
        if (state == State.ATTENTION) {

            values.put("quietSince", now.minus(Attention.QUIET));
            values.put("concerning", concerns.testIds());
        }
        if (verdict != null) {
            where.append(live ? " and " + LIVE_OUTCOME + " = :verdict" : " and verdict.outcome = :verdict");
            where.append(" and not ").append(CLOSED);
            values.put("verdict", verdict);
        }
        if (programme != null) {
            where.append(" and search.programme = :programme");
            values.put("programme", programme);
        }
        if (search != null) {
            where.append(" and locate(:search, search.searchText) > 0");
            values.put("search", search.toLowerCase(Locale.ROOT));
        }
        return where.toString();
    }

    String order() {
        return " order by " + (grouped ? "search.programme nulls last, " : "")
                + (live ? sort.order.replace("verdict.outcome", LIVE_OUTCOME) : sort.order) + ", id desc";
    }

    /** The values of a query that has this condition and order. */
    static Map<String, Object> withClock(String query, Map<String, Object> values, Instant now) {
        if (query.contains(":now")) {
            values.put("now", Live.instantFor(now).toEpochMilli());
        }
        return values;
    }

    /** The query string that selects this again. */
    public String query() {
        return form().publicValues().entrySet().stream()
                .filter(value -> !value.getValue().isEmpty())
                .map(value -> value.getKey() + "=" + Http.encode(value.getValue()))
                .collect(joining("&", "?", ""));
    }

    public Form form() {
        return Form.named("filter")
                .with("q", search)
                .with("verdict", verdict)
                .with("programme", programme)
                .with("state", state == State.ANY ? null : state)
                .with("sort", sort == Sort.CHANGED ? null : sort)
                .with("group", grouped ? null : "none")
                .with("page", page == 1 ? null : page);
    }

    public boolean isFiltered() {
        return search != null || verdict != null || programme != null || state != State.ANY;
    }

    public List<Option> states() {
        return Arrays.stream(State.values())
                .map(one -> new Option(one.toString(), one.label))
                .toList();
    }

    public List<Option> sorts() {
        return Arrays.stream(Sort.values())
                .map(one -> new Option(one.toString(), one.label))
                .toList();
    }

    public List<Option> groupings() {
        return List.of(new Option("", "By programme"), new Option("none", "None"));
    }
}
