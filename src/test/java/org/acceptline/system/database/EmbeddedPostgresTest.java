package org.acceptline.system.database;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbeddedPostgresTest {
    /** From "Reliability" in PostgreSQL 17's manual. */
    @ParameterizedTest
    @CsvSource({"darwin,fsync_writethrough", "windows,fsync", "linux,fdatasync"})
    void commitsAreSyncedPastTheDisksCache(String system, String method) {
        assertThat(EmbeddedPostgres.walSyncMethod(system)).isEqualTo(method);
    }

    @Test
    void aProgramThatSaysNothingIsStillExplained() {
        assertThat(PostgresPrograms.explain("initdb", -1073741515, "")).contains("Visual C++ Redistributable");
        assertThat(PostgresPrograms.explain("initdb", 139, " \n"))
                .isEqualTo("initdb ended with code 139, and said nothing");
    }
}
