package org.acceptline.analysis.availability;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.acceptline.formats.tables.NamedColumns;
import org.acceptline.support.Fuzz;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TransitionsFuzzTest {
    @Test
    void tablesOfTransitions(@TempDir Path folder) {
        NamedColumns.Options options = new NamedColumns.Options(null, null, null, null);
        Fuzz.texts(List.of("From,To,Rate,Up\nA,B,0.01,yes\nB,C,0.5,no\nC,A,2,no\n"), 300, text -> {
            Path file = Files.writeString(folder.resolve("chain"), text);
            assertThat(TransitionFiles.read(file, options, "A", List.of())
                            .model()
                            .answer(10)
                            .limit()
                            .availability())
                    .isBetween(0.0, 1.0);
        });
    }
}
