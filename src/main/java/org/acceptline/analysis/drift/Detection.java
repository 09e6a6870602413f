package org.acceptline.analysis.drift;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.acceptline.system.database.Sql;
import org.jspecify.annotations.Nullable;

/**
 * A failure that a drift check proposes, and what became of it.
 *
 * @param number of the check in its series, from 1
 * @param state proposed, confirmed or dismissed
 */
public record Detection(
        int number,
        Instant at,
        double statistic,
        double threshold,
        String state,
        @Nullable String answeredBy,
        @Nullable Instant answeredAt,
        @Nullable String reason,
        @Nullable Long entryId) {
    static final String PROPOSED = "proposed";
    static final String CONFIRMED = "confirmed";
    static final String DISMISSED = "dismissed";

    static Detection read(ResultSet row) throws SQLException {
        return new Detection(
                row.getInt("number"),
                Sql.instant(row, "at"),
                row.getDouble("statistic"),
                row.getDouble("threshold"),
                row.getString("state"),
                row.getString("answered_by"),
                row.getObject("answered_at") == null ? null : Sql.instant(row, "answered_at"),
                row.getString("reason"),
                row.getObject("entry_id", Long.class));
    }

    public boolean waits() {
        return state.equals(PROPOSED);
    }
}
