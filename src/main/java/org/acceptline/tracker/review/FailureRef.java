package org.acceptline.tracker.review;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.acceptline.core.input.Numbers;

/** A failure among those of all tests. */
public record FailureRef(long testId, long failureId) {
    /** From the form that {@link #key} gives. */
    public static FailureRef parse(String field, String key) {
        int dash = key.indexOf('-');
        return new FailureRef(
                Numbers.whole(field, key.substring(0, Math.max(0, dash))),
                Numbers.whole(field, key.substring(dash + 1)));
    }

    static FailureRef read(ResultSet row) throws SQLException {
        return new FailureRef(row.getLong("demonstration_id"), row.getLong("failure_id"));
    }

    /** Its value in a form. */
    public String key() {
        return testId + "-" + failureId;
    }

    public String entryPath() {
        return "tests/" + testId + "/entries/" + failureId;
    }

    public String reviewPath() {
        return entryPath() + "/review";
    }

    public String reportPath() {
        return "api/v1/tests/" + testId + "/failures/" + failureId + "/report.pdf";
    }
}
