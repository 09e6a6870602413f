package org.acceptline.tracker.dashboard;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.TypedQuery;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.decision.Outcome;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.Paces;
import org.acceptline.tracker.record.Dissents;
import org.acceptline.tracker.review.OpenReviews;

/** The dashboard's queries. Their number does not depend on how many tests there are. */
@ApplicationScoped
class Dashboard {
    private static final int ATTENTION_SHOWN = 6;

    @Inject
    Paces paces;

    @Inject
    Clock clock;

    @Inject
    Dissents dissents;

    @Inject
    OpenReviews reviews;

    DashboardView view(Selection selection) {
        Selection attention = Selection.needingAttention(selection.programme());
        Concerns concerns = concerns();
        Counts counts = counts(selection.withVerdict(null), concerns);
        return new DashboardView(
                selection,
                counts.byOutcome(),
                counts.closed(),
                rows(selection, concerns, selection.page() - 1, Selection.PAGE_SIZE),
                rows(attention, concerns, 0, ATTENTION_SHOWN),
                counts(attention, concerns).total(),
                concerns.reviews().any(),
                Demonstration.programmes());
    }

    private Concerns concerns() {
        return new Concerns(dissents.dissentersByTest(), reviews.now());
    }

    /** A programme's latest tests, oldest first. An archived one stays among them if it was begun, so no lot can be hidden. */
    List<Lot> lots(String programme) {
        List<Demonstration> tests = new ArrayList<>(Demonstration.<Demonstration>find(
                        "search.programme = ?1 and (archivedAt is null or everLogged = true) order by id desc",
                        programme)
                .page(0, Lot.MOST_SHOWN)
                .list());
        Collections.reverse(tests);
        return rows(tests, concerns(), clock.instant(), false).stream()
                .map(Lot::of)
                .toList();
    }

    List<TestRow> all(Selection selection) {
        return rows(selection, concerns(), 0, Integer.MAX_VALUE);
    }

    private List<TestRow> rows(Selection selection, Concerns concerns, int pageIndex, int size) {
        Instant now = clock.instant();
        Map<String, Object> values = new HashMap<>();
        String query = selection.where(now, concerns, values) + selection.order();
        List<Demonstration> tests = Demonstration.<Demonstration>find(query, Selection.withClock(query, values, now))
                .page(pageIndex, size)
                .list();
        return rows(tests, concerns, now, selection.live());
    }

    private List<TestRow> rows(List<Demonstration> tests, Concerns concerns, Instant now, boolean live) {
        Map<Long, Paces.Pace> recent =
                paces.of(tests.stream().map(Demonstration::id).toList(), now);
        return tests.stream()
                .map(test -> new TestRow(
                        test, test.storedVerdictAt(now), requireNonNull(recent.get(test.id())), concerns, live))
                .toList();
    }

    private record Counts(Map<Outcome, Long> byOutcome, long closed) {
        long total() {
            return closed
                    + byOutcome.values().stream().mapToLong(Long::longValue).sum();
        }
    }

    private Counts counts(Selection selection, Concerns concerns) {
        Map<String, Object> values = new HashMap<>();
        Instant now = clock.instant();
        String text = "select " + (selection.live() ? Selection.LIVE_OUTCOME : "verdict.outcome")
                + ", count(*), count(*) filter (where " + Selection.CLOSED + ") from Demonstration "
                + selection.where(now, concerns, values) + " group by 1";
        TypedQuery<Object[]> query = Demonstration.getEntityManager().createQuery(text, Object[].class);
        Selection.withClock(text, values, now).forEach(query::setParameter);
        Map<Outcome, Long> counts = new EnumMap<>(Outcome.class);
        Arrays.stream(Outcome.values()).forEach(outcome -> counts.put(outcome, 0L));
        long closed = 0;
        for (Object[] row : query.getResultList()) {
            counts.put((Outcome) row[0], (Long) row[1] - (Long) row[2]);
            closed += (Long) row[2];
        }
        return new Counts(counts, closed);
    }
}
