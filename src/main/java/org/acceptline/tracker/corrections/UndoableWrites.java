package org.acceptline.tracker.corrections;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Ledger;
import org.jspecify.annotations.Nullable;

/** Keeps, for a day, what it takes to undo each write from the pages. A write is known by its test's version after it. */
@ApplicationScoped
class UndoableWrites {
    static final Duration KEPT_FOR = Duration.ofDays(1);

    /**
     * A write took the log from {@code since} lines to {@code until}. The component names are stored.
     *
     * @param asked true once its Undo has become a request
     */
    record Facts(
            long since,
            long until,
            List<Long> entryIds,

            @Nullable Boolean asked) {}

    @Inject
    Sql sql;

    /** Gives the version. */
    long keep(Ledger ledger, Facts facts) {
        long version = ledger.test().changedAt().toEpochMilli();
        sql.execute(
                """
                with expired as (delete from undoable_write where demonstration_id = ? and version < ?)
                insert into undoable_write (demonstration_id, version, author, facts) values (?, ?, ?, ?)""",
                ledger.testId(),
                version - KEPT_FOR.toMillis(),
                ledger.testId(),
                version,
                ledger.actor().username(),
                CanonicalJson.of(facts));
        return version;
    }

    /** The write, if it is this user's and they have yet to press its Undo. */
    Optional<Facts> find(long testId, long version, Actor actor, Instant now) {
        return sql.first(
                        "select facts from undoable_write where demonstration_id = ? and version = ? and author = ? and version >= ?",
                        UndoableWrites::read,
                        testId,
                        version,
                        actor.username(),
                        oldest(now))
                .filter(facts -> facts.asked() == null);
    }

    void noteAsked(long testId, long version, Facts write) {
        sql.execute(
                "update undoable_write set facts = ? where demonstration_id = ? and version = ?",
                CanonicalJson.of(new Facts(write.since(), write.until(), write.entryIds(), true)),
                testId,
                version);
    }

    void forget(long testId, long version) {
        sql.execute("delete from undoable_write where demonstration_id = ? and version = ?", testId, version);
    }

    static long oldest(Instant now) {
        return now.minus(KEPT_FOR).toEpochMilli();
    }

    private static Facts read(ResultSet row) throws SQLException {
        return CanonicalJson.read(row.getString("facts"), Facts.class);
    }
}
