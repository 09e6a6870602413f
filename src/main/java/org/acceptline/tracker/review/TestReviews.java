package org.acceptline.tracker.review;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.Demonstration;
import org.jspecify.annotations.Nullable;

/** What the rest of the product asks about the reviews of a test's failures. Callers bring the transaction. */
@ApplicationScoped
public class TestReviews {
    private static final int LONGEST_DETAIL = 120;

    /** A fix that is in place, and the failures of one test that it answers. */
    public record DatedFix(
            Instant at,
            String fix,
            List<Long> failureIds,
            @Nullable Long problemId,
            boolean verified,
            boolean recurred) {}

    public record Reviewed(LoggedFailure failure, ReviewState state) {}

    /** How many failures are not closed, and the first of them. */
    public record OpenFailures(long count, List<Reviewed> first) {
        public long more() {
            return count - first.size();
        }
    }

    @Inject
    ReviewStates states;

    @Inject
    LoggedFailures failures;

    @Inject
    Sql sql;

    /** Whether they count or not. Those that are overdue come first, and then the oldest. */
    public OpenFailures open(Demonstration test, int most) {
        Map<Long, ReviewState> known = states.ofTest(test);
        String open = " from failure where demonstration_id = ? and id <> all(?)";
        long[] closed = idsOf(known, ReviewState::isClosed);
        List<Long> ids = sql.list(
                "select id" + open + " order by id = any(?) desc, at, id limit ?",
                row -> row.getLong(1),
                test.id(),
                closed,
                idsOf(known, ReviewState::isOverdue),
                most);
        return new OpenFailures(
                sql.first("select count(*)" + open, row -> row.getLong(1), test.id(), closed)
                        .orElseThrow(),
                reviewed(test, ids, known).stream()
                        .sorted(comparingInt(
                                one -> ids.indexOf(one.failure().line().id())))
                        .toList());
    }

    /** One fact for each of up to {@code most} open failures, and one for any more. Empty if none is open. */
    public List<LabelledValue> openFacts(Demonstration test, int most) {
        OpenFailures open = open(test, most);
        List<LabelledValue> facts = new ArrayList<>();
        for (Reviewed one : open.first()) {
            String detail = Words.shortened(one.failure().detail().replaceAll("\\s+", " "), LONGEST_DETAIL);
            facts.add(new LabelledValue(
                    one.failure().label(), one.state().summary() + (detail.isEmpty() ? "" : ". " + detail)));
        }
        if (open.more() > 0) {
            facts.add(new LabelledValue("And", Words.count(open.more(), "more open failure")));
        }
        return facts;
    }

    /** Oldest first. A problem's fix is given once. */
    public List<DatedFix> datedFixes(Demonstration test) {
        return Finding.among(states.ofTest(test)).stream()
                .filter(finding -> finding.state().review().fixedAt() != null)
                .map(finding -> {
                    ReviewState state = finding.state();
                    FailureProblem problem = state.problem();
                    return new DatedFix(
                            requireNonNull(state.review().fixedAt()),
                            requireNonNull(state.review().fix()),
                            List.copyOf(finding.failureIds()),
                            problem == null ? null : problem.id(),
                            state.isClosed(),
                            state.recurred());
                })
                .sorted(comparing(DatedFix::at))
                .toList();
    }

    /** The failures with ids after one, open or not. */
    public List<Reviewed> after(Demonstration test, long failureId, int most) {
        return reviewed(
                test,
                sql.list(
                        "select id from failure where demonstration_id = ? and id > ? order by id limit ?",
                        row -> row.getLong(1),
                        test.id(),
                        failureId,
                        most),
                states.ofTest(test));
    }

    private List<Reviewed> reviewed(Demonstration test, List<Long> ids, Map<Long, ReviewState> known) {
        ReviewState reported = states.alone(test, ReviewStep.NONE);
        return failures.of(test, ids).stream()
                .map(failure ->
                        new Reviewed(failure, known.getOrDefault(failure.line().id(), reported)))
                .toList();
    }

    private static long[] idsOf(Map<Long, ReviewState> known, Predicate<ReviewState> wanted) {
        return known.entrySet().stream()
                .filter(one -> wanted.test(one.getValue()))
                .mapToLong(Map.Entry::getKey)
                .toArray();
    }
}
