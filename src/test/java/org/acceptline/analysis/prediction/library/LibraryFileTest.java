package org.acceptline.analysis.prediction.library;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeMap;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.reliability.Conditions;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.formats.tables.NamedColumns;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibraryFileTest {
    @TempDir
    Path folder;

    /** The fan's rate in each environment, at its family's worst level; or the refusal. */
    private String outcome(String rows, String environments) throws IOException {
        Path file = Files.writeString(folder.resolve("library.csv"), rows.replace('¶', '\n'));
        try {
            RateLibrary library = LibraryFile.read(
                    file,
                    new LibraryFile.Options(
                            new NamedColumns.Options(null, null, null, null), "fit", "Own", "Own", environments));
            return library.offered().environments().isEmpty()
                    ? (library.catalogue() == null ? "plain " : "")
                            + library.rateOf("fan", null, null).text()
                    : library.offered().environments().stream()
                            .map(one -> one.code() + " "
                                    + library.under(new Conditions(one.code(), new TreeMap<>()))
                                            .rateOf("fan", null, null)
                                            .text())
                            .collect(joining(", "));
        } catch (Refusal refusal) {
            return refusal.problems().get(0).message();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            part,rate,GB,quality factor¶Fan,2000,7,10||plain 2
            part,rate at 0.1,rate at 0.5,quality family,quality level,quality factor¶Fan,1000,2000,Motors,Trade,3||3 to 6
            Category,Part,G_B,"Ground, mobile",Notes¶Air,Fan,1000,4000,Ball bearing||GB 1, GM 4
            part;Office (FIT);Vehicle (FIT);Pins¶Fan;1000;2500,0;2|Office, Vehicle|Office 1, Vehicle 2.5
            part,GF,quality family,quality level,quality factor¶Fan,1000,Motors,,¶,,motors,Screened,0.5¶,,Motors,Trade,4||GF 4
            part,GF,quality family,quality level,quality factor¶Fan,1000,Lu\u0308fter,,¶,,Lüfter,Trade,4||GF 4
            part,GB,Desert¶Fan,1000,9000||Is “Desert” an environment? List the headers of all that are, such as GB, GF.
            part,GB,Desert¶Fan,1000,9000|GB,Desert|GB 1, Desert 9
            part,GB¶Fan,1000|GB,Desert|The file has no column headed “Desert”.
            part,GB¶Fan,1000|GB,gb|“gb” does not name a column of its own.
            part,GB,GB¶Fan,1000,2000||Two columns are headed “GB”. Rename the one that is not meant.
            part,Office¶Fan,1000||The file has no column headed “rate”. If it has one for each environment, list their headers in environments.
            part,GB,CL¶Fan,1000,-||The library has no rate for “Fan” in CL. Give the line its own rate.
            part,GB,GF¶Fan,,¶Pump,1,2||Row 2: This part type has no rate in any environment.
            part,GB¶Fan,-1||Row 2, GB: A rate cannot be negative.
            part,GB¶Fan,1¶fan,2||Row 3, part: This part type is listed twice.
            part,GB,quality factor¶Fan,1,10||The file has no column headed “quality family”.
            part,GB,quality family,quality level,quality factor¶Fan,1,Motors,,||No row gives a level and a factor for the quality family “Motors”.
            part,GB,quality family,quality level,quality factor¶Fan,1,Motors,Trade,0||Row 2, quality factor: A quality factor is from 0.000001 to 1,000.
            part,GB,quality family,quality level,quality factor¶Fan,1,Motors,Trade,2¶Pump,1,Motors,Trade,3||Row 3, quality factor: An earlier row gives this level another factor.
            """)
    void aLibraryIsReadRightOrRefused(String rows, String environments, String expected) throws IOException {
        assertThat(outcome(rows, environments)).as(rows).isEqualTo(expected);
    }
}
