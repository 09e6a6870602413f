package org.acceptline.analysis.drift;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import org.acceptline.core.detection.Detector;
import org.acceptline.formats.tables.NamedColumns;
import org.acceptline.support.Fuzz;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeriesFuzzTest {
    @Test
    void seriesOfChecks(@TempDir Path folder) {
        Detector.Settings settings = new Detector.Settings(3.0, null, null, null, null, null, null, null);
        Fuzz.texts(
                List.of(
                        "Time,w,P1_11,P2_11\n2024-03-20 08:00,0.5,1,4\n2024-03-20 09:00,7,1,4\n",
                        "Hours,w,P1_11,P2_11\n1,0.5,1,4\n2.5,7,1,4\n"),
                400,
                text -> new SeriesFiles(
                                Files.writeString(folder.resolve("series"), text),
                                new NamedColumns.Options(null, null, null, null),
                                Rig.START,
                                ZoneOffset.UTC,
                                Rig.at(20_000))
                        .read(settings, "A", new SeriesFiles.Serials("A"::equals, serial -> serial))
                        .values()
                        .forEach(Series::checks));
    }
}
