package org.acceptline.tracker.web.page.overview;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.Words;
import org.acceptline.formats.chart.PlanChart;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.StoredFailures;
import org.acceptline.tracker.web.page.TestHeader;

/** Finds and names the failures that a test's charts mark. */
@ApplicationScoped
public class FailureMarks {
    /** Only so many of the latest are read from the log for their descriptions. The rest go by their part. */
    private static final int MOST_DESCRIBED = 100;

    private static final int LONGEST_DETAIL = 100;
    private static final String SELECT = "select id, unit_id, at, part, " + StoredFailures.COUNTED + " counts,"
            + " (select serial from unit where demonstration_id = f.demonstration_id and id = f.unit_id) serial"
            + " from failure f where demonstration_id = ?";

    record Mark(long unitId, long at, String name) {}

    @Inject
    Sql sql;

    @Inject
    LogStore logs;

    public OfTest of(TestHeader header) {
        return new OfTest(header);
    }

    public final class OfTest {
        private final TestHeader header;
        private final Map<Long, String> details = new HashMap<>();

        private OfTest(TestHeader header) {
            this.header = header;
            for (Line line : logs.before(header.test().id(), Set.of(Kind.FAILURE), Long.MAX_VALUE, MOST_DESCRIBED)) {
                line.readableEntry().ifPresent(entry -> details.put(line.id(), Describer.detail(entry)));
            }
        }

        /** The counted failures up to the decision, in order; none if they are too many to mark. */
        List<String> namesOnPath() {
            int count = header.verdict().path().size();
            return count == 0 || count > PlanChart.MOST_MARKED_FAILURES
                    ? List.of()
                    : sql.list(
                            SELECT + " and " + StoredFailures.COUNTED + " order by at, id limit ?",
                            row -> read(row).name(),
                            header.test().id(),
                            count);
        }

        /** Latest first. */
        List<Mark> latest(long[] unitIds, int limit) {
            return sql.list(
                    SELECT + " and unit_id = any(?) order by at desc limit ?",
                    this::read,
                    header.test().id(),
                    unitIds,
                    limit);
        }

        private Mark read(ResultSet row) throws SQLException {
            long at = row.getLong("at");
            String detail = details.getOrDefault(row.getLong("id"), requireNonNullElse(row.getString("part"), ""));
            return new Mark(
                    row.getLong("unit_id"),
                    at,
                    "Failure #" + row.getLong("id") + " of " + row.getString("serial") + ", "
                            + Words.localTime(Instant.ofEpochMilli(at), header.zone())
                            + (row.getBoolean("counts") ? "" : ", not counted")
                            + (detail.isEmpty() ? "" : ": " + Words.shortened(detail, LONGEST_DETAIL)));
        }
    }
}
