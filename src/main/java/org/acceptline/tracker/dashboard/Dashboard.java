package org.acceptline.tracker.dashboard;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.decision.Outcome;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.record.Dissents;
import org.acceptline.tracker.review.OpenReviews;

/** Counts, filters and sorts the tests by their digests, and reads whole only those that are shown. */
@ApplicationScoped
class Dashboard {
    private static final int ATTENTION_SHOWN = 4;

    @Inject
    Digests digests;

    @Inject
    Clock clock;

    @Inject
    Dissents dissents;

    @Inject
    OpenReviews reviews;

    DashboardView view(Selection selection) {
        Instant now = clock.instant();
        Concerns concerns = concerns();
        List<Digest> all = inSight(selection, concerns, now);
        List<Digest> matching = matching(selection, all);
        Map<Outcome, Long> counts = new EnumMap<>(Outcome.class);
        Arrays.stream(Outcome.values()).forEach(outcome -> counts.put(outcome, 0L));
        matching.stream()
                .filter(digest -> !digest.isClosed())
                .forEach(digest -> counts.merge(digest.outcome(selection.live()), 1L, Long::sum));
        List<Long> page = ordered(selection, matching)
                .skip((selection.page() - 1L) * Selection.PAGE_SIZE)
                .limit(Selection.PAGE_SIZE)
                .toList();
        List<Digest> pressing =
                all.stream().filter(Selection.State.ATTENTION::holds).toList();
        List<Long> first = ordered(Selection.needingAttention(null), pressing)
                .limit(ATTENTION_SHOWN)
                .toList();
        Map<Long, TestRow> rows = digests
                .rows(Stream.concat(page.stream(), first.stream()).distinct().toList(), concerns, now, selection.live())
                .stream()
                .collect(toMap(row -> row.test().id(), row -> row));
        return new DashboardView(
                selection,
                counts,
                matching.stream().filter(Digest::isClosed).count(),
                page.stream().map(id -> requireNonNull(rows.get(id))).toList(),
                first.stream()
                        .map(id -> requireNonNull(rows.get(id)))
                        .filter(row -> row.attention().isNeeded())
                        .toList(),
                pressing.size(),
                all.stream().filter(Selection.State.ASIDE::holds).count(),
                concerns.reviews().any(),
                Demonstration.programmes(),
                now);
    }

    private Concerns concerns() {
        return new Concerns(dissents.dissentersByTest(), reviews.now());
    }

    /** A programme's latest tests, oldest first. An archived one stays among them if it was begun, so no lot can be hidden. */
    List<Lot> lots(String programme) {
        List<Long> ids = new ArrayList<>(Demonstration.find(
                        "select id from Demonstration where search.programme = ?1 and (archivedAt is null or everLogged = true) order by id desc",
                        programme)
                .project(Long.class)
                .page(0, Lot.MOST_SHOWN)
                .list());
        Collections.reverse(ids);
        return digests.rows(ids, concerns(), clock.instant(), false).stream()
                .map(Lot::of)
                .toList();
    }

    List<TestRow> all(Selection selection) {
        Instant now = clock.instant();
        Concerns concerns = concerns();
        return digests.rows(
                ordered(selection, matching(selection, inSight(selection, concerns, now)))
                        .toList(),
                concerns,
                now,
                selection.live());
    }

    TestRow row(long testId) {
        return digests.rows(List.of(testId), concerns(), clock.instant(), true).get(0);
    }

    private List<Digest> inSight(Selection selection, Concerns concerns, Instant now) {
        return digests.of(selection.programme(), selection.state() == Selection.State.ARCHIVED, concerns, now);
    }

    /** By all its filters but the verdict. */
    private static List<Digest> matching(Selection selection, List<Digest> all) {
        String search = selection.search();
        Set<Long> found = search == null
                ? null
                : Set.copyOf(Demonstration.find(
                                "select id from Demonstration where locate(?1, search.searchText) > 0",
                                search.toLowerCase(Locale.ROOT))
                        .project(Long.class)
                        .list());
        return all.stream()
                .filter(digest -> selection.state().holds(digest) && (found == null || found.contains(digest.id())))
                .toList();
    }

    private static Stream<Long> ordered(Selection selection, List<Digest> matching) {
        return matching.stream()
                .filter(selection::hasItsVerdict)
                .sorted(selection.order())
                .map(Digest::id);
    }
}
