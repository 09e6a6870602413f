package org.acceptline.system.backup;

import java.sql.SQLException;
import java.util.List;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Checks that the bytes of every attachment are those that its log names. The database does the hashing. */
final class AttachmentCheck {
    static final String PIECES = "attachment_piece";

    private AttachmentCheck() {}

    /** The tests that fail, in words; null if there are none. */
    static @Nullable String problem(DatabaseTables tables) throws SQLException {
        if (!tables.names().contains(PIECES)) {
            return null;
        }
        List<String> damaged = tables.column("""
                select distinct demonstration_id
                from (select demonstration_id, substring(data from '"sha256":"(\\w+)"') as logged from log_line
                      where kind = 'attachment' and data is not null) files
                where logged is distinct from (
                    select encode(sha256(string_agg(content, ''::bytea order by number)), 'hex')
                    from attachment_piece where sha256 = logged)
                order by 1""");
        return damaged.isEmpty()
                ? null
                : "An attachment does not match its SHA-256 in " + (damaged.size() == 1 ? "test " : "tests ")
                        + Words.list(damaged) + ".";
    }
}
