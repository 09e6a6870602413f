package org.acceptline.analysis.drift;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.List;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.record.RecordNotes;

/** Puts on record each failure that a drift check proposed and that was never counted. */
@ApplicationScoped
class DriftOnRecord implements RecordNotes {
    /** Less those that only repeat an earlier one. */
    private static final String PROPOSALS = """
            select c.id, c.name, c.unit_id, d.* from drift_check c join drift_detection d on d.check_id = c.id
            where c.demonstration_id = ? and d.state = ? and d.repeats_check is null
            order by d.at, c.id""";

    @Inject
    Sql sql;

    @Override
    public List<Section> sectionsFor(Demonstration test) {
        return List.of(
                new Section("Drift proposals that were dismissed", facts(test, "dismissed")),
                new Section("Drift proposals that were not answered", facts(test, Detection.PROPOSED)));
    }

    private List<LabelledValue> facts(Demonstration test, String state) {
        Units units = test.units();
        return sql.list(PROPOSALS, row -> fact(row, units, test.settings().zone()), test.id(), state);
    }

    private static LabelledValue fact(ResultSet row, Units units, ZoneId zone) throws SQLException {
        String reason = row.getString("reason");
        String earlier = row.getString("earlier_answers");
        return new LabelledValue(
                units.serialOf(row.getLong("unit_id")),
                row.getString("name") + ", " + Words.time(Sql.instant(row, "at"), zone) + ": at check "
                        + row.getInt("number") + " of drift check " + row.getLong("id")
                        + " the statistic was " + Words.figure(row.getDouble("statistic")) + ", over the threshold of "
                        + Words.figure(row.getDouble("threshold")) + "."
                        + (earlier == null ? "" : " " + earlier)
                        + (reason == null
                                ? ""
                                : " Dismissed by " + row.getString("answered_by") + " on "
                                        + Words.time(Sql.instant(row, "answered_at"), zone) + ": " + reason));
    }
}
