package org.acceptline.tracker.demonstration;

/** What runs said before they were corrected or voided, which the stored totals no longer have. */
final class RunRevisions {
    /** Opens a query, and takes the test's id. Each row of {@code run_revision} has the JSON that was, what it became, and why. */
    static final String WITH = """
            with run_revision as (
              select earlier.data::jsonb was, later.data::jsonb became, later.reason from log_line later, lateral (
                select data from log_line where demonstration_id = later.demonstration_id and later.revision = 2 and seq = later.entry_id
                union all
                select data from log_line where demonstration_id = later.demonstration_id and entry_id = later.entry_id
                  and revision > 1 and revision = later.revision - 1) earlier
              where later.demonstration_id = ? and later.revision > 1 and later.kind = 'run' and earlier.data is not null)
            """;

    private RunRevisions() {}
}
