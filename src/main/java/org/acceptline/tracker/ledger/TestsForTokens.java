package org.acceptline.tracker.ledger;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.acceptline.system.access.TokenTargets;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Option;

/** Tells the token form which tests there are. */
@ApplicationScoped
class TestsForTokens implements TokenTargets {
    private static final int MOST_OFFERED = 1000;

    @Inject
    Sql sql;

    @Override
    public boolean isSeenBy(Actor actor, long testId) {
        return sql.first(
                        "select programme from demonstration where id = ?",
                        row -> actor.sees(row.getString("programme")),
                        testId)
                .orElse(false);
    }

    @Override
    public List<Option> open() {
        return Demonstration.<Demonstration>find("signedAs is null and archivedAt is null order by id desc")
                .page(0, MOST_OFFERED)
                .stream()
                .map(test -> new Option(
                        String.valueOf(test.id()),
                        "Test " + test.id() + ": " + test.settings().name()))
                .toList();
    }
}
