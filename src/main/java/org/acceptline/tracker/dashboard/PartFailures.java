package org.acceptline.tracker.dashboard;

import static java.util.Comparator.comparingLong;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.totals.StoredFailures;
import org.jspecify.annotations.Nullable;

/** A programme's counted failures by part. Names that differ only in letter case are one part. */
@ApplicationScoped
class PartFailures {
    /** A part's failures, and the tests that they came in. The part is null where none was named. */
    public record Part(@Nullable String part, long failures, boolean repeated, List<InTest> tests) {}

    public record InTest(long id, String name, long failures) {}

    @Inject
    Sql sql;

    /** Most failures first. */
    List<Part> of(String programme) {
        Map<String, String> names = new HashMap<>();
        Map<String, Map<Long, InTest>> byPart = new TreeMap<>();
        sql.forEach(
                """
                select coalesce(f.part, '') part, d.id, d.name, count(*) from demonstration d join failure f on f.demonstration_id = d.id
                where d.programme = ? and %s group by 1, 2 order by 1, 2""".formatted(StoredFailures.COUNTED),
                row -> {
                    String key = row.getString("part").toLowerCase(Locale.ROOT);
                    names.putIfAbsent(key, row.getString("part"));
                    byPart.computeIfAbsent(key, ignored -> new TreeMap<>())
                            .merge(
                                    row.getLong("id"),
                                    new InTest(row.getLong("id"), row.getString("name"), row.getLong("count")),
                                    (one, other) ->
                                            new InTest(one.id(), one.name(), one.failures() + other.failures()));
                },
                programme);
        return byPart.entrySet().stream()
                .map(part -> {
                    long failures = part.getValue().values().stream()
                            .mapToLong(InTest::failures)
                            .sum();
                    boolean named = !part.getKey().isEmpty();
                    return new Part(
                            named ? names.get(part.getKey()) : null,
                            failures,
                            named && failures > 1,
                            List.copyOf(part.getValue().values()));
                })
                .sorted(comparingLong(part -> -part.failures()))
                .toList();
    }
}
