package org.acceptline.tracker.review;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.totals.StoredFailures;

/** Suggests problems: counted failures of one part within a programme. Names that differ only in letter case are one part. */
@ApplicationScoped
public class PartRepeats {
    private static final int MOST_SUGGESTED = 50;

    private static final String FAILURES = "failure f join demonstration d on d.id = f.demonstration_id"
            + " left join review_step s on s.demonstration_id = d.id and s.failure_id = f.id and " + ReviewSteps.LATEST
            + " left join " + ReviewSteps.IN_PROBLEM + " where f.part is not null and " + StoredFailures.COUNTED;

    /** A part that failed more than once, with one of those failures that is open and in no problem. */
    public record Repeat(LoggedFailure failure, long failures) {
        /** Its programme, or else its test. */
        public String place() {
            TestSettings settings = failure.test().settings();
            return requireNonNullElse(settings.programme(), settings.name());
        }
    }

    private record Key(ReviewScope scope, String part) {}

    @Inject
    Sql sql;

    @Inject
    LoggedFailures failures;

    /** The other failures of this one's part that are in no problem, latest first. */
    public List<LoggedFailure> like(LoggedFailure failure) {
        return failures.all(ofPart(
                        failure,
                        "demonstration_id, failure_id",
                        "problem_id is null order by at desc limit " + (MOST_SUGGESTED + 1),
                        FailureRef::read)
                .stream()
                .filter(ref -> !ref.equals(failure.ref()))
                .toList());
    }

    /** The problems that hold a failure of this one's part. */
    public Set<Long> problemsLike(LoggedFailure failure) {
        return Set.copyOf(ofPart(failure, "distinct problem_id", "problem_id is not null", row -> row.getLong(1)));
    }

    private <T> List<T> ofPart(LoggedFailure failure, String columns, String condition, Sql.RowReader<T> reader) {
        String part = failure.entry().part();
        if (part == null) {
            return List.of();
        }
        ReviewScope scope = ReviewScope.of(failure.test());
        String inScope = FAILURES + " and (d.programme = ? or d.id = ?)";
        String[] spellings = sql
                .list(
                        "select distinct f.part from " + inScope,
                        row -> row.getString(1),
                        scope.programme(),
                        scope.testId())
                .stream()
                .filter(other -> folded(other).equals(folded(part)))
                .toArray(String[]::new);
        return sql.list(
                "select " + columns + " from (select f.demonstration_id, f.id failure_id, f.at, p.id problem_id from "
                        + inScope + " and f.part = any(?)) alike where " + condition,
                reader,
                scope.programme(),
                scope.testId(),
                spellings);
    }

    /** Of all tests, most failures first. */
    List<Repeat> ungrouped() {
        Map<Key, Long> counts = new HashMap<>();
        Map<Key, FailureRef> loose = new LinkedHashMap<>();
        sql.forEach(
                "select d.programme, d.id demonstration_id, f.part, count(*),"
                        + " max(f.id) filter (where p.id is null and verification is null and no_fix_reason is null) failure_id from "
                        + FAILURES + " group by 2, 3 order by 2, 3",
                row -> {
                    Key key = new Key(
                            ReviewScope.of(row.getString("programme"), row.getLong("demonstration_id")),
                            folded(row.getString("part")));
                    counts.merge(key, row.getLong("count"), Long::sum);
                    if (row.getObject("failure_id") != null) {
                        loose.put(key, FailureRef.read(row));
                    }
                });
        Map<FailureRef, Long> repeated = new LinkedHashMap<>();
        loose.forEach((key, ref) -> repeated.put(ref, counts.getOrDefault(key, 0L)));
        repeated.values().removeIf(count -> count < 2);
        return failures.all(List.copyOf(repeated.keySet())).stream()
                .map(failure -> new Repeat(failure, repeated.getOrDefault(failure.ref(), 0L)))
                .sorted(comparingLong(repeat -> -repeat.failures()))
                .toList();
    }

    /** Here, since the database's locale may know only ASCII. */
    private static String folded(String part) {
        return part.toLowerCase(Locale.ROOT);
    }
}
