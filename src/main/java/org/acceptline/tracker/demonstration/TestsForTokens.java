package org.acceptline.tracker.demonstration;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.acceptline.system.access.TokenTargets;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Option;

/** Tells the token form which tests there are. */
@ApplicationScoped
class TestsForTokens implements TokenTargets {
    private static final int MOST_OFFERED = 1000;

    @Inject
    Sql sql;

    @Override
    public boolean exists(long testId) {
        return Demonstration.count("id", testId) > 0;
    }

    @Override
    public List<Option> open() {
        return sql.list(
                "select id, name from demonstration where signed_as is null order by id desc limit ?",
                row -> new Option(row.getString("id"), "Test " + row.getString("id") + ": " + row.getString("name")),
                MOST_OFFERED);
    }
}
