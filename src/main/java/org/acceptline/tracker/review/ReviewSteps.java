package org.acceptline.tracker.review;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.jspecify.annotations.Nullable;

/** The stored history of every review, which only grows. */
@ApplicationScoped
class ReviewSteps {
    /** The condition that the step {@code s} of a failure is its latest. */
    static final String LATEST =
            "not exists (select from review_step later where later.demonstration_id = s.demonstration_id"
                    + " and later.failure_id = s.failure_id and later.revision > s.revision)";

    /** The latest step of each failure that has one and is not void. */
    static final String OF_FAILURES =
            "review_step s join failure f on f.demonstration_id = s.demonstration_id and f.id = s.failure_id and "
                    + LATEST;

    /** The problem that such a failure is in. A test that has left the programme has left its problems. */
    static final String IN_PROBLEM = "problem p on p.id = s.grouped_in and (p.demonstration_id = s.demonstration_id"
            + " or p.programme = (select programme from demonstration where id = s.demonstration_id))";

    /** A failure in a problem. */
    record Member(FailureRef ref, Instant at) {}

    @Inject
    Sql sql;

    /** Whether anything was ever reviewed. */
    boolean areKept() {
        return sql.first("select from review_step limit 1", row -> true).isPresent();
    }

    List<ReviewStep> history(FailureRef ref) {
        return sql.list(
                "select * from review_step where demonstration_id = ? and failure_id = ? order by revision",
                ReviewSteps::read,
                ref.testId(),
                ref.failureId());
    }

    List<ReviewStep> history(FailureProblem problem) {
        return sql.list(
                "select * from review_step where problem_id = ? order by revision", ReviewSteps::read, problem.id());
    }

    /** By failure. */
    Map<Long, ReviewStep> latestOf(Demonstration test) {
        Map<Long, ReviewStep> latest = new TreeMap<>();
        sql.forEach(
                "select s.* from " + OF_FAILURES + " where s.demonstration_id = ?",
                row -> latest.put(row.getLong("failure_id"), read(row)),
                test.id());
        return latest;
    }

    /** By problem. */
    Map<Long, ReviewStep> latestOf(List<FailureProblem> problems) {
        Map<Long, ReviewStep> latest = new HashMap<>();
        sql.forEach(
                "select distinct on (problem_id) * from review_step where problem_id = any(?) order by problem_id, revision desc",
                row -> latest.put(row.getLong("problem_id"), read(row)),
                StoredRuns.column(problems, FailureProblem::id));
        return latest;
    }

    /** Of all tests: the reviews that have been begun and not closed, less those that a problem stands for. */
    Map<FailureRef, ReviewStep> openAndAlone() {
        Map<FailureRef, ReviewStep> open = new LinkedHashMap<>();
        sql.forEach(
                "select s.* from " + OF_FAILURES + " left join " + IN_PROBLEM
                        + " where p.id is null and verification is null"
                        + " and no_fix_reason is null and num_nonnulls(owner, due, cause, fix) > 0 order by f.at",
                row -> open.put(FailureRef.read(row), read(row)));
        return open;
    }

    /** By problem, oldest first. */
    Map<Long, List<Member>> members(List<FailureProblem> problems) {
        Map<Long, List<Member>> members = new HashMap<>();
        sql.forEach(
                "select p.id, s.demonstration_id, s.failure_id, f.at from " + OF_FAILURES + " join " + IN_PROBLEM
                        + " where p.id = any(?) order by f.at, 2, 3",
                row -> members.computeIfAbsent(row.getLong("id"), id -> new ArrayList<>())
                        .add(new Member(FailureRef.read(row), Instant.ofEpochMilli(row.getLong("at")))),
                StoredRuns.column(problems, FailureProblem::id));
        return members;
    }

    void append(FailureRef ref, ReviewStep step) {
        append(ref.testId(), ref.failureId(), null, step);
    }

    void append(FailureProblem problem, ReviewStep step) {
        append(null, null, problem.id(), step);
    }

    private void append(@Nullable Long testId, @Nullable Long failureId, @Nullable Long problemId, ReviewStep step) {
        Review review = step.review();
        // Of two writers of one revision, the second waits here for the first and then stores nothing.
        int stored = sql.execute(
                """
                insert into review_step (demonstration_id, failure_id, problem_id, revision, author, recorded_at, action, grouped_in,
                                         owner, due, cause, fix, fixed_at, verification, no_fix_reason)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) on conflict do nothing""",
                testId,
                failureId,
                problemId,
                step.revision(),
                step.author(),
                step.at(),
                step.action(),
                step.groupedIn(),
                review.owner(),
                review.due(),
                review.cause(),
                review.fix(),
                review.fixedAt(),
                review.verification(),
                review.noFixReason());
        if (stored == 0) {
            throw Refusal.conflict(
                    "revision", "Someone else has just changed this review. Look at it again before you change it.");
        }
    }

    private static ReviewStep read(ResultSet row) throws SQLException {
        return new ReviewStep(
                row.getInt("revision"),
                row.getString("author"),
                Sql.instant(row, "recorded_at"),
                row.getString("action"),
                new Review(
                        row.getString("owner"),
                        row.getObject("due", LocalDate.class),
                        row.getString("cause"),
                        row.getString("fix"),
                        row.getObject("fixed_at") == null ? null : Sql.instant(row, "fixed_at"),
                        row.getString("verification"),
                        row.getString("no_fix_reason")),
                row.getObject("grouped_in", Long.class));
    }
}
