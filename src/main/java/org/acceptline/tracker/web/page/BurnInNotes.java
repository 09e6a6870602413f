package org.acceptline.tracker.web.page;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.Demonstration;

/** The API and imports take burn-in whatever the contract says, so the pages point out failures that it never excused. */
@ApplicationScoped
class BurnInNotes implements PageNotes {
    @Inject
    Sql sql;

    @Override
    public List<Note> aboutTest(Demonstration test) {
        if (!test.hasBurnIn() || test.settings().conditionsOrNone().offersBurnIn()) {
            return List.of();
        }
        return sql.list(
                "select count(*) from failure where demonstration_id = ? and classification = 'BURN_IN' having count(*) > 0",
                row -> new Note(
                        "The verdict leaves out ",
                        Words.count(row.getLong(1), "failure"),
                        TestTab.LOG.path(test.id()),
                        " logged as burn-in, though the contract's conditions name no burn-in."),
                test.id());
    }
}
