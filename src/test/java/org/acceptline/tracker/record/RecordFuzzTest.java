package org.acceptline.tracker.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.acceptline.support.Fuzz;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordFuzzTest {
    @Test
    void recordsOfEveryFormat(@TempDir Path folder) throws IOException {
        Fuzz.files(
                Fuzz.samples("formats", "record-.*"),
                500,
                file -> Verifier.verify(Files.write(folder.resolve("record"), file), null));
    }
}
