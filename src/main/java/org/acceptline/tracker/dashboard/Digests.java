package org.acceptline.tracker.dashboard;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.progress.Outlooks;
import org.hibernate.query.SelectionQuery;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link Digest} of each test, since a chance and an end move with the clock and no query can sort by them. Each
 * request asks the database which tests it may see and which have changed, so servers need tell each other nothing.
 */
@ApplicationScoped
class Digests {
    /** Bounds the tests that are in memory at once. */
    private static final int AT_A_TIME = 500;

    private final Map<Long, Digest> kept = new ConcurrentHashMap<>();

    @Inject
    Outlooks outlooks;

    /** Of one programme, or with null of all. */
    List<Digest> of(@Nullable String programme, boolean withArchived, Concerns concerns, Instant now) {
        SelectionQuery<Object[]> query = Demonstration.getSession()
                .createSelectionQuery(
                        "select id, changedAt, openProposals from Demonstration where "
                                + (withArchived ? "true" : "archivedAt is null")
                                + (programme == null ? "" : " and search.programme = :programme"),
                        Object[].class);
        if (programme != null) {
            query.setParameter("programme", programme);
        }
        List<Digest> digests = new ArrayList<>();
        List<Long> lapsed = new ArrayList<>();
        long millis = now.toEpochMilli();
        for (Object[] row : query.getResultList()) {
            Long id = (Long) row[0];
            Digest digest = kept.get(id);
            if (digest != null
                    && digest.holdsFor(
                            new Digest.Source((Instant) row[1], (Integer) row[2], concerns.reasons(id)), millis)) {
                digests.add(digest);
            } else {
                lapsed.add(id);
            }
        }
        for (int from = 0; from < lapsed.size(); from += AT_A_TIME) {
            rows(lapsed.subList(from, Math.min(lapsed.size(), from + AT_A_TIME)), concerns, now, true)
                    .forEach(row -> {
                        Digest digest = Digest.of(row, now);
                        kept.put(digest.id(), digest);
                        digests.add(digest);
                        Demonstration.getSession().detach(row.test());
                    });
        }
        return digests;
    }

    /** As they are at this instant, in the order given. */
    List<TestRow> rows(List<Long> ids, Concerns concerns, Instant now, boolean live) {
        List<Demonstration> tests =
                ids.isEmpty() ? List.of() : Demonstration.getSession().findMultiple(Demonstration.class, ids);
        return outlooks.of(tests, now).stream()
                .map(found -> new TestRow(
                        found.test(),
                        found.logged(),
                        found.recent(),
                        found.outlook(),
                        Attention.of(found, concerns, now),
                        concerns,
                        live))
                .toList();
    }
}
