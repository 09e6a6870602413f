package org.acceptline.analysis.prediction;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.acceptline.analysis.prediction.bill.BillOfMaterials;
import org.acceptline.analysis.prediction.library.LibraryFile;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.formats.tables.NamedColumns;
import org.acceptline.support.Fuzz;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartsFuzzTest {
    @TempDir
    Path folder;

    @Test
    void billsOfMaterials() throws IOException {
        Fuzz.files(
                Fuzz.samples("sheets", "bom.*"),
                400,
                file -> new BillOfMaterials(
                                Files.write(folder.resolve("bill"), file), Map.of(), RateLibrary.BUILT_IN.get(0))
                        .lines());
    }

    @Test
    void libraries() {
        LibraryFile.Options options = new LibraryFile.Options(
                new NamedColumns.Options(null, null, null, null), "fit", "Ours", "Simulated", null);
        Fuzz.texts(
                List.of("Part,Rate\nRelay,12.5\nFuse,3\n", "Part,Low,High\nRelay,1,2.5\n"),
                300,
                text -> LibraryFile.read(Files.writeString(folder.resolve("rates"), text), options));
    }
}
