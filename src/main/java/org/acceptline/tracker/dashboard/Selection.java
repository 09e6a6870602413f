package org.acceptline.tracker.dashboard;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsLast;
import static java.util.Comparator.reverseOrder;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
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

    private static final int LAST_PAGE = 1_000_000;

    public enum State {
        ANY("Any"),
        RUNNING("Not yet decided"),
        OPEN("Not signed"),
        SIGNED("Signed"),
        ATTENTION("Needs attention"),
        ASIDE("Put aside"),
        ARCHIVED("Archived");

        private final String label;

        State(String label) {
            this.label = label;
        }

        boolean holds(Digest test) {
            return test.isArchived() == (this == ARCHIVED)
                    && switch (this) {
                        case ANY, ARCHIVED -> true;
                        case RUNNING -> test.goesOn();
                        case OPEN -> !test.isSigned();
                        case SIGNED -> test.isSigned();
                        case ATTENTION -> test.needsAttention();
                        case ASIDE -> test.isAside();
                    };
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public enum Sort {
        RUNNING("Running first"),
        END("Soonest end"),
        CHANCE("Least chance"),
        ATTENTION("Most pressing"),
        CHANGED("Last changed"),
        NAME("Name"),
        VERDICT("Verdict"),
        DECIDED("Decided first"),
        HOURS("Most hours"),
        FAILURES("Most failures");

        private final String label;

        Sort(String label) {
            this.label = label;
        }

        private Comparator<Digest> order(boolean live) {
            return switch (this) {
                case RUNNING ->
                    comparingInt((Digest test) -> test.goesOn() ? 0 : test.isSigned() ? 2 : 1)
                            .thenComparing(Digest.MOST_PRESSING_FIRST)
                            .thenComparingDouble(Digest::end);
                case END -> comparingDouble(Digest::end).thenComparing(test -> !test.goesOn());
                case CHANCE -> comparingDouble(Digest::chance).thenComparing(test -> !test.goesOn());
                case ATTENTION ->
                    Digest.MOST_PRESSING_FIRST
                            .thenComparingDouble(Digest::chance)
                            .thenComparingDouble(Digest::end);
                case CHANGED -> comparing(test -> test.source().changedAt(), reverseOrder());
                case NAME -> comparing(Digest::name);
                case VERDICT -> comparing(test -> test.outcome(live).name(), reverseOrder());
                case DECIDED ->
                    comparing((Digest test) -> test.outcome(live) == Outcome.CONTINUE)
                            .thenComparing(VERDICT.order(live));
                case HOURS -> comparingLong(test -> -test.operatingMillis());
                case FAILURES -> comparingInt(test -> -test.failures());
            };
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

    /** The API's, which is by programme and then by the last change unless it says otherwise. */
    static Selection of(Query query) {
        return of(query, Sort.CHANGED, !"none".equals(query.group()), query.live());
    }

    /** A page's, which is live and never grouped. */
    static Selection ofPage(Query query) {
        return of(query, Sort.RUNNING, false, true);
    }

    private static Selection of(Query query, Sort usual, boolean grouped, boolean live) {
        long page = requireNonNullElse(query.page(), 1L);
        if (page < 1 || page > LAST_PAGE) {
            throw Refusal.invalid("page", "Pages are numbered from 1.");
        }
        return new Selection(
                Texts.optionalName("q", query.q()),
                query.verdict(),
                Texts.optionalName("programme", query.programme()),
                requireNonNullElse(query.state(), State.ANY),
                requireNonNullElse(query.sort(), usual),
                grouped,
                (int) page,
                live);
    }

    static Selection needingAttention(@Nullable String programme) {
        return new Selection(null, null, programme, State.ATTENTION, Sort.ATTENTION, false, 1, true);
    }

    Selection inState(State other) {
        return new Selection(search, verdict, programme, other, sort, grouped, 1, live);
    }

    Selection sortedBy(Sort other) {
        return new Selection(search, verdict, programme, state, other, grouped, 1, live);
    }

    Selection withVerdict(@Nullable Outcome outcome) {
        return new Selection(search, outcome, programme, state, sort, grouped, 1, live);
    }

    Selection onPage(int number) {
        return new Selection(search, verdict, programme, state, sort, grouped, number, live);
    }

    boolean hasItsVerdict(Digest test) {
        return verdict == null || (test.outcome(live) == verdict && !test.isClosed());
    }

    Comparator<Digest> order() {
        Comparator<Digest> order = sort.order(live).thenComparingLong(test -> -test.id());
        return grouped
                ? comparing(Digest::programme, nullsLast(String.CASE_INSENSITIVE_ORDER.thenComparing(naturalOrder())))
                        .thenComparing(order)
                : order;
    }

    /** The query string that selects this again. */
    public String query() {
        return form().publicValues().entrySet().stream()
                .filter(value -> !value.getValue().isEmpty())
                .map(value -> value.getKey() + "=" + Http.encode(value.getValue()))
                .collect(joining("&", "?", ""));
    }

    /** The same for the API, whose defaults differ. */
    public String fullQuery() {
        return query() + (sort == Sort.RUNNING ? "&sort=" + sort : "") + "&group=none&live=true";
    }

    public Form form() {
        return Form.named("filter")
                .with("q", search)
                .with("verdict", verdict)
                .with("programme", programme)
                .with("state", state == State.ANY ? null : state)
                .with("sort", sort == Sort.RUNNING ? null : sort)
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
}
