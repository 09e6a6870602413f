package org.acceptline.support;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;

/**
 * A lab in mid-test. The first release (commit a36e7d7) was given these tests through its API, on an empty database, and
 * its {@code backup} command wrote the file, which is never rewritten. The users admin, manager and tester all have
 * {@link ServerProcess#ADMIN_PASSWORD}. Times are hours after {@link Rig#START}, and failures are independent. The
 * only unit is A and the required MTBF is 100 h, unless said.
 *
 * <ol>
 *   <li>A run to 90, with failures at 10, 20 … 80.
 *   <li>The same failures, and no run.
 *   <li>Units A to D, with timers running since 0 and nothing logged.
 *   <li>A failure at 10, and no run.
 *   <li>A run to 310, failures at 10 and 20, and a tester's waiting request that the second be non-relevant.
 *   <li>A run to 400, with failures at 10, 20 … 80. A manager then set the cap to 301 h, voided the last failure, and
 *       signed record 1.
 *   <li>400 h required, and referred at the cap: a run to 1,500, with failures at 1, 2 and 3.
 *   <li>A runs to 300, and B from there to 600. Signed as record 2, and reopened.
 * </ol>
 */
public final class MidTestSample {
    public static final String KEY_FINGERPRINT = "fbecbe3b94c9d76802a9e93914bfdb3dd0ef643c5b2e9be06ed6a0eecf9c5f41";

    private static final Path BACKUP = Path.of("src/test/resources/formats/backup-1-mid-test.zip");

    private MidTestSample() {}

    /** A server of its own, on a new database of this name; the caller closes it. */
    public static ServerProcess restoredInto(String database) throws IOException, SQLException {
        Map<String, String> settings = Lab.outsideDatabase(database);
        ServerProcess.command(0, settings, "restore", BACKUP);
        return ServerProcess.ready(settings);
    }
}
