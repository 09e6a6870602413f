package org.acceptline.system.backup;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.SortedSet;
import java.util.TreeSet;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.log.LogStore;
import org.jspecify.annotations.Nullable;

/** Checks every test's hash chain, and that it passes through the heads that the test and its records state. */
final class HashChainCheck {
    private HashChainCheck() {}

    /** The tests whose logs fail, in words; null if there are none. The connection must be in a transaction. */
    static @Nullable String problem(DatabaseTables tables) throws SQLException {
        SortedSet<Long> broken = new TreeSet<>();
        try (Statement statement = tables.connection().createStatement()) {
            statement.setFetchSize(5000);
            try (ResultSet rows = statement.executeQuery("select * from log_line order by demonstration_id, seq")) {
                String head = Line.ORIGIN;
                while (rows.next()) {
                    if (!follows(rows, rows.getLong("seq") == 1 ? Line.ORIGIN : head)) {
                        broken.add(rows.getLong("demonstration_id"));
                    }
                    head = rows.getString("hash");
                }
            }
        }
        tables.column("""
                select id from (select id, log_length, log_head from demonstration
                                union all select demonstration_id, log_length, log_head from signed_record) stated
                where log_head is distinct from (select hash from log_line where demonstration_id = stated.id and seq = log_length)
                union select id from demonstration where log_length <> (select count(*) from log_line where demonstration_id = id)""").forEach(id -> broken.add(Long.valueOf(id)));
        return broken.isEmpty()
                ? null
                : "The hash chain is broken in " + (broken.size() == 1 ? "test " : "tests ")
                        + Words.list(broken.stream().map(String::valueOf).toList()) + ".";
    }

    private static boolean follows(ResultSet row, String head) throws SQLException {
        try {
            return LogStore.read(row).follows(head);
        } catch (IllegalArgumentException unknownKind) {
            return false;
        }
    }
}
