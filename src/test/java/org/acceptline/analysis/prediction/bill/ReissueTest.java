package org.acceptline.analysis.prediction.bill;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsCount;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.reliability.Redundancy;
import org.acceptline.core.reliability.Structure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReissueTest {
    private static final RateLibrary LIBRARY = RateLibrary.BUILT_IN.get(1);
    private static final Redundancy DUPLICATED = Redundancy.read("", "duplicated");
    private static final PartLine BOARD = line(null, "Bare board", null, false);
    private static final PartsList PRESENT = PartsList.of(List.of(
            line("U1", "STM32", 9.0, true), line("M1", "Fan", 20.0, true), line("SW1", "Button", null, false), BOARD));
    private static final String BILL = "Assembly,Reference,Part,Qty\nPSU,K1,relay,1\nPSU,V1,tube,1\nLogic,K1,relay,2\n";

    @TempDir
    Path folder;

    private static PartLine line(String reference, String part, Double rate, boolean critical) {
        return new PartLine(
                "",
                reference,
                part,
                1,
                null,
                rate,
                rate == null ? null : "Maker",
                null,
                critical,
                null,
                null,
                null,
                null,
                null);
    }

    /** The options are names and values by turns. */
    private Reissue reissue(PartsList present, String file, String... options) throws IOException {
        Map<String, String> given = new HashMap<>(Map.of(BillOfMaterials.KEEP, "yes"));
        for (int i = 0; i < options.length; i += 2) {
            given.put(options[i], options[i + 1]);
        }
        return Reissue.of(
                present,
                IntStream.rangeClosed(1, present.lines().size()).boxed().toList(),
                new BillOfMaterials(Files.writeString(folder.resolve("bill.csv"), file), given, LIBRARY));
    }

    private PartsList first(String file) throws IOException {
        return reissue(PartsList.of(List.of()), file).parts();
    }

    private PartsList withDuplicatedSupply() throws IOException {
        return new PartsList(first(BILL).lines(), new TreeMap<>(Map.of("PSU", DUPLICATED)));
    }

    private static double rateOf(Reissue reissue) {
        reissue.requireAnswers();
        return PartsCount.of(reissue.parts().speltAlike(), LIBRARY).rate().high();
    }

    @Test
    void theNextIssueKeepsWhatTheFileLeavesEmpty() throws IOException {
        Reissue next = reissue(PRESENT, "Reference,Part\nU1,STM32\nM2,Fan\n");
        assertThat(next.questions()).isEmpty();
        assertThat(next.parts().lines())
                .containsExactly(line("U1", "STM32", 9.0, true), line("M2", "Fan", 20.0, true), BOARD);
        assertThat(String.join(" ", next.notes()))
                .contains(
                        "own rate is kept for U1 and M2.",
                        "M1 is now M2.",
                        "no designator: Bare board.",
                        "removed: SW1.");
    }

    @Test
    void theFilesOwnRateWinsAndAnotherPartInheritsOnlyIfThatIsSaid() throws IOException {
        String file = "Reference,Part,Rate (fpmh)\nU1,ESP32,\nM1,Fan,5\n";
        assertThat(reissue(PRESENT, file).questions())
                .extracting(Problem::field)
                .containsExactly("line.1");
        assertThat(reissue(PRESENT, file, "line.1", "(gone)").parts().lines())
                .extracting(PartLine::ownRate)
                .startsWith(null, 5.0);
        assertThat(reissue(PRESENT, file, "line.1", "1").parts().lines())
                .extracting(PartLine::ownRate)
                .startsWith(9.0, 5.0);
        assertThatThrownBy(() -> reissue(PRESENT, file, "line.1", "3")).hasMessageContaining("no line 3");
    }

    @Test
    void aPlainReplacementSaysWhatIsLost() throws IOException {
        Reissue next = reissue(PRESENT, "Reference,Part\nU1,STM32\n", BillOfMaterials.KEEP, "false");
        assertThat(next.parts().lines()).containsExactly(line("U1", "STM32", null, false));
        assertThat(String.join(" ", next.notes()))
                .contains("own rate is lost for U1.", "removed: M1 (critical), SW1 and Bare board.");
    }

    @Test
    void aLineStaysInTheAssemblyThatWasTypedForIt() throws IOException {
        PartLine typed =
                new PartLine("Cooling", "M1", "Fan", 1, 0.5, null, null, null, true, "Bearings", null, null, null, 2.0);
        PartsList present = new PartsList(List.of(typed), new TreeMap<>(Map.of("Cooling", DUPLICATED)));
        assertThat(reissue(present, "Reference,Part\nM1,Fan\n").parts()).isEqualTo(present);
    }

    /** A relay fails 15 times in a million hours, and a tube 30 times. */
    @Test
    void aRenamedAssemblyKeepsItsRedundancyAndItsLines() throws IOException {
        Reissue next = reissue(
                withDuplicatedSupply(), BILL.replaceFirst("PSU", "Power supply").replace("PSU", "Power Supply"));
        assertThat(rateOf(next)).isEqualTo(2 * 45 + 30);
        assertThat(next.parts().assemblies()).containsOnlyKeys("Power supply");
        assertThat(next.origins()).containsExactly(0, 1, 2);
        assertThat(next.notes()).contains("The assembly “PSU” is now “Power supply”.");
    }

    @Test
    void anAssemblyThatIsRenamedAndChangedIsAskedAbout() throws IOException {
        String file = BILL.replace("PSU", "Power supply") + "Power supply,K2,relay,1\n";
        assertThat(reissue(withDuplicatedSupply(), file).questions())
                .extracting(Problem::field)
                .containsExactly("assembly.PSU");
        assertThat(rateOf(reissue(withDuplicatedSupply(), file, "assembly.PSU", "power supply")))
                .isEqualTo(2 * 60 + 30);
        Reissue dropped = reissue(withDuplicatedSupply(), file, "missing", "(gone)");
        assertThat(rateOf(dropped)).isEqualTo(60 + 30);
        assertThat(dropped.parts().assemblies()).isEmpty();
        assertThat(dropped.notes()).contains("The redundancy is dropped with its assembly: PSU (duplicated).");
    }

    /** A relay fails 15 times in a million hours, and a tube 30 times. The assembly with the relay is duplicated. */
    @ParameterizedTest
    @CsvSource({
        "'One,X1,tube|Two,K1,relay|Three,V1,tube', Two, 90",
        "'Two,K1,relay|One,V1,tube', Two, 60",
        "'One,V1,tube', (gone), 30",
        "'One,X1,tube|Three,K1,relay', One, 75"
    })
    void aNameThatPassesToAnotherAssemblyTakesNoRedundancyUnasked(String rows, String answer, double rate)
            throws IOException {
        String header = "Assembly,Reference,Part\n";
        PartsList before = new PartsList(
                first(header + "One,K1,relay\nTwo,V1,tube\n").lines(), new TreeMap<>(Map.of("One", DUPLICATED)));
        String file = header + rows.replace('|', '\n') + "\n";
        assertThat(reissue(before, file).questions()).extracting(Problem::field).containsExactly("assembly.One");
        assertThat(rateOf(reissue(before, file, "assembly.One", answer))).isEqualTo(rate);
    }

    @Test
    void namesThatAreSwappedInsideARenamedAssemblyAreAskedAbout() throws IOException {
        String header = "Assembly,Reference,Part\n";
        PartsList before = new PartsList(
                first(header + "Rack/One,K1,relay\nRack/Two,V1,tube\n").lines(),
                new TreeMap<>(Map.of("Rack/One", DUPLICATED)));
        String file = header + "Shelf/Two,K1,relay\nShelf/One,V1,tube\n";
        assertThat(reissue(before, file, "assembly.Rack", "Shelf").questions())
                .extracting(Problem::field)
                .containsExactly("assembly.Rack/One");
        assertThat(rateOf(reissue(before, file, "assembly.Rack", "Shelf", "assembly.Rack/One", "Shelf/Two")))
                .isEqualTo(2 * 15 + 30);
    }

    @Test
    void assembliesOfOneNameAreKnownByTheirDesignatorsOrAskedAbout() throws IOException {
        String header = "Level,Part,Reference,Rate (fpmh),Redundancy\n";
        String weak = "1,PSU,A2,,\n2,Cap,C1,30,\n";
        String strong = "1,PSU,A1,,duplicated\n2,Cap,C1,10,\n";
        PartsList before = reissue(PartsList.of(List.of()), header + strong + weak, "use.Level", "level")
                .parts();
        assertThat(before.assemblies()).containsOnlyKeys("PSU (A1)");
        assertThat(rateOf(reissue(before, header + weak + strong, "use.Level", "level")))
                .isEqualTo(2 * 10 + 30);
        assertThat(reissue(before, header + weak, "use.Level", "level").questions())
                .extracting(Problem::field)
                .containsExactly("assembly.PSU (A1)");

        PartsList unmarked = reissue(
                        PartsList.of(List.of()), (header + strong + weak).replaceAll("A\\d", ""), "use.Level", "level")
                .parts();
        String swapped = (header + weak + strong).replaceAll("A\\d", "");
        assertThat(reissue(unmarked, swapped, "use.Level", "level").questions())
                .extracting(Problem::field)
                .containsExactly("assembly.PSU");
        assertThat(rateOf(reissue(unmarked, swapped, "use.Level", "level", "assembly.PSU", "PSU (2)")))
                .isEqualTo(2 * 10 + 30);
    }

    @Test
    void linesOfOneNameAreKnownByTheirRatesOrAskedAbout() throws IOException {
        String header = "Part,Qty,Rate (fpmh),Redundancy\n";
        PartsList before = first(header + "Fan,1,1,duplicated\nFan,2,9,\n");
        assertThat(rateOf(reissue(before, header + "Fan,1,9,\nFan,2,1,\n"))).isEqualTo(9 + 2 * 2);
        assertThat(rateOf(reissue(before, header + "Fan,1,5,\nFan,2,9,\nFan,1,1,\n")))
                .isEqualTo(5 + 18 + 2);
        assertThat(reissue(before, header + "Fan,1,5,\nFan,2,9,\nFan,1,3,\n").questions())
                .extracting(Problem::field)
                .containsExactly("line.1");
    }

    @Test
    void aPartNumberIsNamedAsUnusedUnlessItNamesALine() throws IOException {
        Path file = Files.writeString(folder.resolve("bill.csv"), "Part,MPN,Qty\nrelay,G5V,1\n");
        assertThat(new BillOfMaterials(file, Map.of(), LIBRARY).unusedColumns()).containsExactly("MPN");
        Files.writeString(file, "Part,MPN,Qty\nrelay,G5V,1\n,EL34,1\n");
        assertThat(new BillOfMaterials(file, Map.of(), LIBRARY).unusedColumns()).isEmpty();
    }

    @Test
    void aRepairTimeThatAnAssemblysRowReplacesIsNamed() throws IOException {
        String header = "Level,Part,Reference,MTTR\n";
        PartsList before = reissue(
                        PartsList.of(List.of()),
                        header + "1,PSU,A1,4\n2,relay,K1,48\n2,tube,V1,\n",
                        "use.Level",
                        "level")
                .parts();
        assertThat(reissue(before, header + "1,PSU,A1,4\n2,relay,K1,\n2,tube,V1,\n", "use.Level", "level")
                        .notes())
                .containsExactly("The file changes the repair time of K1 in PSU from 48 h to 4 h.");
    }

    @Test
    void aFootprintLosesNothingAndSeriesInTheFileWins() throws IOException {
        PartsList present = first("Reference,Part,Qty,Redundancy\nK1,relay,1,duplicated\n");
        assertThat(rateOf(reissue(present, "Reference,Part,Qty,Footprint\nK1,relay,1,DIP8\n")))
                .isEqualTo(30);
        assertThat(rateOf(reissue(present, "Reference,Part,Qty,Redundancy\nK1,relay,1,series\n")))
                .isEqualTo(15);
    }

    @Test
    void anAssemblysRowGivesItsRedundancyAndNamesWhatItCannotGive() throws IOException {
        String file =
                "Level,Part,Qty,Redundancy,Rate (fpmh)\n1,Power supply,1,duplicated,99\n2,Regulator,1,,23\n1,Fan,1,,2\n";
        assertThat(1e6 / rateOf(reissue(PRESENT, file, "use.Level", "level", BillOfMaterials.KEEP, "false")))
                .isCloseTo(20_833, within(0.5));
        assertThat(new BillOfMaterials(folder.resolve("bill.csv"), Map.of("use.Level", "level"), LIBRARY).doubts())
                .anyMatch(doubt -> doubt.endsWith("come from its parts: row 2 (rate)."));
    }

    /** Two pairs in series last 11/12 of one relay's mean life. One pair of doubles would last 3/4 of it. */
    @Test
    void eachOfSeveralRedundantAssembliesStandsByItselfAlsoInAnOutline() throws IOException {
        String file =
                "Level,Part,Qty,Redundancy\n1,Frame,1,\n1.1,passive,0,\n2,Rack,2,\n2.1,AC/DC,1,duplicated\n2.1.1,relay,1,\n";
        PartsList parts =
                reissue(PartsList.of(List.of()), file, "use.Level", "level").parts();
        assertThat(parts.assemblies()).containsOnlyKeys("Rack 1/AC-DC", "Rack 2/AC-DC");
        assertThat(Structure.of(parts, LIBRARY).block().meanLife()).isCloseTo(1e6 / 15 * 11 / 12, within(1e-3));
    }

    @Test
    void twoOfAnAssemblyKeepTheirOwnRedundanciesWhenTheNextIssueDoesNotRepeatThem() throws IOException {
        String file = "Level,Part,Qty,Redundancy\n1,Rack,2,duplicated\n2,relay,1,\n";
        PartsList before =
                reissue(PartsList.of(List.of()), file, "use.Level", "level").parts();
        Reissue next = reissue(before, file.replace("duplicated", ""), "use.Level", "level");
        next.requireAnswers();
        assertThat(Structure.of(next.parts(), LIBRARY).block().meanLife()).isCloseTo(1e6 / 15 * 11 / 12, within(1e-3));
    }

    @Test
    void aKeptRedundancyDoesNotCoverManyCopiesAsOneBlock() throws IOException {
        PartsList before = reissue(
                        PartsList.of(List.of()),
                        "Level,Part,Qty,Redundancy\n1,Rack,1,duplicated\n2,relay,1,\n",
                        "use.Level",
                        "level")
                .parts();
        assertThatThrownBy(() -> reissue(before, "Level,Part,Qty\n1,Rack,17\n2,relay,1\n", "use.Level", "level"))
                .hasMessageContaining("the file has many of it");
    }

    @Test
    void aNewLineThatTakesItsPartsOwnRateIsNamed() throws IOException {
        assertThat(reissue(
                                first("Reference,Part,Qty,Rate (fpmh)\nK1,relay,1,90\n"),
                                "Reference,Part,Qty\nK1,relay,1\nK9,relay,1\n")
                        .notes())
                .anyMatch(note -> note.matches("Given the own rate .*: K9\\."));
    }

    @Test
    void aSecondColumnOfRatesIsAskedAbout() throws IOException {
        Path file = Files.writeString(
                folder.resolve("bill.csv"), "Part,Qty,Rate (FIT),Rate (fpmh)\nrelay,1,2000,\ntube,1,,7\n");
        assertThat(new BillOfMaterials(file, Map.of(), LIBRARY).questions())
                .singleElement()
                .matches(question -> question.field().equals("use.Rate (fpmh)"));
    }

    @Test
    void anotherPartInTheSamePlaceDoesNotTakeTheOldOnesRateUnasked() throws IOException {
        PartsList before = first("Designator,Description,Value,Qty,Rate (FIT)\nU1,Regulator,LM317,1,50\n");
        assertThat(reissue(before, "Designator,Description,Value,Qty\nU1,Regulator,TPS5430,1\n")
                        .questions())
                .hasSize(1);
        assertThat(rateOf(reissue(before, "Designator,Description,Value,Qty\nU1,Regulator,LM317,1\n")))
                .isCloseTo(0.05, within(1e-12));
    }

    @Test
    void valuesThatChangeNothingAreNamed() throws IOException {
        String file = "Part,Qty,Rate (FIT),MTBF,Stress\nA,1,1000,1000000,\nC,1,1000,20000,0.5\n";
        Reissue read = reissue(PartsList.of(List.of()), file, "use.MTBF", "mtbf");
        assertThat(rateOf(read)).isEqualTo(2);
        assertThat(read.parts().idleValues(LIBRARY))
                .containsExactly("The stress is not used, since the rate does not depend on it, for C.");
        assertThat(new BillOfMaterials(folder.resolve("bill.csv"), Map.of("use.MTBF", "mtbf"), LIBRARY).doubts())
                .containsExactly("The rate is used, and not the MTBF beside it, which disagrees: row 3.");
    }

    @Test
    void aLongListOfOnePartIsReissued() throws IOException {
        PartsList old = PartsList.of(IntStream.range(0, 20_000)
                .mapToObj(n -> line("R" + n, "10k", 1.0, false))
                .toList());
        String file = IntStream.range(0, 20_000)
                .mapToObj(n -> "RA" + n + ",10k")
                .collect(joining("\n", "Reference,Part\n", "\n"));
        assertThat(reissue(old, file).questions())
                .hasSize(13)
                .last()
                .extracting(Problem::field)
                .isEqualTo("missing");
    }

    /** The first row is in the duplicated assembly. In each, the lines leave more than one reading. */
    @ParameterizedTest
    @CsvSource({
        "'One,K1,relay|Two,V1,tube', 'One,X9,passive|Two,X1,relay'",
        "'One,K1,relay', 'One,K1,relay|One,V1,tube|Two,K1,relay'",
        "'One,K1,relay|Two,K1,relay', 'One,K1,relay'",
        "'One,K1,relay|One,K2,relay|Two,V1,tube', 'One,K1,relay|Two,K2,relay|Two,V1,tube'",
        "'One,K1,relay|One,,passive', 'Supply,K1,relay|Supply,V1,tube'",
        "'One,K1,relay|Two,V1,tube', 'Two,V1,tube|Two,X1,passive'"
    })
    void anAssemblyThatItsLinesDoNotVouchForIsAskedAbout(String before, String after) throws IOException {
        assertThat(reissue(withOneDuplicated(before), rows(after)).questions())
                .extracting(Problem::field)
                .containsExactly("assembly.One");
    }

    /** A relay fails 15 times in a million hours, a tube 30 times and a passive part 0.5. */
    @ParameterizedTest
    @CsvSource({
        "'One,K1,relay|Two,K1,relay', 'One,K1,relay|Two,K1,relay|Three,K1,relay', 60",
        "'One,K1,relay|Two,K1,relay', 'One,K1,relay|One,V1,tube|Two,K1,relay|Two,V1,tube', 135",
        "'One,K1,relay|Two,K1,relay|Two,V1,tube', 'One,K1,relay|Two,K1,relay|Two,X1,passive', 45.5",
        "'One,K1,relay|One,V1,tube', 'One,K1,relay|One/Tray,V1,tube', 90",
        "'One,K1,relay|Two,V1,tube', 'Rack/One,K1,relay|Rack/Two,V1,tube', 60",
        "'One,K1,relay|Two,V1,tube', 'Two,V1,tube', 30"
    })
    void anEverydayChangeNeedsNoQuestion(String before, String after, double rate) throws IOException {
        assertThat(rateOf(reissue(withOneDuplicated(before), rows(after)))).isEqualTo(rate);
    }

    private static String rows(String rows) {
        return "Assembly,Reference,Part\n" + rows.replace('|', '\n') + "\n";
    }

    private PartsList withOneDuplicated(String rows) throws IOException {
        return new PartsList(first(rows(rows)).lines(), new TreeMap<>(Map.of("One", DUPLICATED)));
    }

    @Test
    void twoAssembliesCannotBeSaidToBeOne() throws IOException {
        PartsList before = withOneDuplicated("One,K1,relay|Two,V1,tube");
        String file = rows("Both,K1,relay|Both,V1,tube");
        assertThatThrownBy(() -> reissue(before, file, "assembly.One", "Both", "assembly.Two", "Both"))
                .hasMessageContaining("Only one can be");
        Reissue joined = reissue(before, file, "assembly.One", "Both", "assembly.Two", "(gone)");
        assertThat(rateOf(joined)).isEqualTo(2 * 45);
        assertThat(joined.notes()).contains("Moved: V1 from Two to Both.").noneMatch(note -> note.contains("removed"));
        assertThat(joined.origins()).containsExactly(0, 1);
    }

    @Test
    void aDesignatorThatPassesToAnotherValueTakesNoRedundancyUnasked() throws IOException {
        PartsList before = first("Reference,Part,Value,Redundancy\nK1,relay,5 V,duplicated\nK2,relay,24 V,\n");
        assertThat(reissue(before, "Reference,Part,Value\nK1,relay,24 V\nK2,relay,5 V\n")
                        .questions())
                .extracting(Problem::field)
                .containsExactly("line.1");
    }

    @Test
    void theFileWinsOverEverySettingAndEachChangeIsNamed() throws IOException {
        String header = "Reference,Part,Redundancy,Rate (fpmh),Stress,MTTR,Critical\n";
        Reissue next =
                reissue(first(header + "K1,relay,duplicated,3,0.1,4,yes\n"), header + "K1,relay,2 of 3,5,0.2,8,no\n");
        assertThat(rateOf(next)).isEqualTo(3 * 5);
        assertThat(next.notes())
                .containsExactly(
                        "The file changes the redundancy of K1 from duplicated to 2 of 3.",
                        "The file changes the own rate of K1 from 3 per million hours to 5 per million hours.",
                        "The file changes the stress of K1 from 0.1 to 0.2.",
                        "The file changes the repair time of K1 from 4 h to 8 h.",
                        "The present mark as critical is lost for K1.");
    }

    @Test
    void aFurtherCopyOfAnAssemblyTakesTheRatesThatTheOthersAgreeOn() throws IOException {
        PartsList before = reissue(
                        PartsList.of(List.of()),
                        "Level,Part,Qty,Rate (fpmh)\n1,Rack,2,\n2,relay,1,90\n",
                        "use.Level",
                        "level")
                .parts();
        Reissue next = reissue(before, "Level,Part,Qty\n1,Rack,3\n2,relay,1\n", "use.Level", "level");
        assertThat(rateOf(next)).isEqualTo(3 * 90);
        assertThat(next.notes()).contains("New: relay in Rack 3.");
    }

    @Test
    void repairTimesThatNoPartUsesAreNamed() throws IOException {
        Path file = Files.writeString(
                folder.resolve("bill.csv"), "Level,Part,Qty,MTTR\n1,PSU,1,4\n2,relay,1,8\n1,Logic,1,2\n2,tube,1,0\n");
        assertThat(new BillOfMaterials(file, Map.of("use.Level", "level"), LIBRARY).doubts())
                .contains(
                        "The assembly's repair time is not used, since no part in it lacks one: row 2.",
                        "A repair time of zero is taken as none: row 5.");
    }

    @Test
    void optionsAndAnswersThatChangeNothingAreNamed() throws IOException {
        assertThat(reissue(first(BILL), BILL, "assembly.PUS", "PSU", "line.9", "1", "missing", "gone")
                        .notes())
                .containsExactly("Not used, since it answers nothing: assembly.PUS, line.9 and missing.");
        assertThat(new BillOfMaterials(
                                folder.resolve("bill.csv"),
                                new TreeMap<>(Map.of("keepvalues", "true", "rateUnit", "fit")),
                                LIBRARY)
                        .doubts())
                .containsExactly("Not used: the options “keepvalues” and “rateUnit”.");
    }

    @Test
    void aFileIsAddedOnlyIfThatIsSaidAndWhatItRepeatsIsNamed() throws IOException {
        assertThat(rateOf(reissue(first(BILL), BILL, BillOfMaterials.APPEND, "no")))
                .isEqualTo(75);
        Reissue added = reissue(first(BILL), rows("PSU,K1,relay|PSU,K2,relay"), BillOfMaterials.APPEND, "yes");
        assertThat(rateOf(added)).isEqualTo(75 + 30);
        assertThat(added.notes()).containsExactly("Already in the list, and now counted again: K1 in PSU.");
    }

    /** A relay fails 15 times in a million hours, and a tube 30 times. */
    @Test
    void aTypeThatWasGivenToOneLineDoesNotSpreadToItsLikes() throws IOException {
        String file = "Reference,Part\nK1,relay\nK2,relay\n";
        List<PartLine> lines = first(file).lines();
        assertThat(rateOf(reissue(PartsList.of(List.of(lines.get(0).withType("tube"), lines.get(1))), file)))
                .isEqualTo(30 + 15);
    }

    @Test
    void aValueThatWasClearedAndThatTheFileGivesAgainIsNamed() throws IOException {
        assertThat(reissue(
                                first("Reference,Part\nK1,relay\nK2,relay\n"),
                                "Reference,Part,Redundancy,MTTR\nK1,relay,duplicated,2\nK2,relay,series,\n")
                        .notes())
                .containsExactly(
                        "The file changes the redundancy of K1 from series to duplicated.",
                        "The file changes the repair time of K1 from none to 2 h.");
    }

    /** The old supply gains a line, and a new one arrives with exactly the old lines. */
    @ParameterizedTest
    @CsvSource({
        "A1, PSU, A2, PSU, PSU (A1)",
        "A1, Main, A2, Aux, Main",
        "A1, Main, A2, PSU, Main",
        "A1, Main, '', PSU, Main",
        "'', Main, '', Aux, Main"
    })
    void aNewTwinDoesNotTakeTheRedundancyOfAnAssemblyThatHasGrown(
            String designator, String name, String twinsDesignator, String twin, String grown) throws IOException {
        String header = "Level,Reference,Part,Qty,Redundancy\n";
        PartsList present = CanonicalJson.read(
                CanonicalJson.of(reissue(
                                PartsList.of(List.of()),
                                header + "1," + designator + ",PSU,1,duplicated\n2,K1,relay,1,\n",
                                "use.Level",
                                "level")
                        .parts()
                        .speltAlike()),
                PartsList.class);
        String next = header
                + "1,%s,%s,1,\n2,K1,relay,1,\n2,V1,tube,1,\n1,%s,%s,1,\n2,K1,relay,1,\n"
                        .formatted(designator, name, twinsDesignator, twin);
        assertThat(reissue(present, next, "use.Level", "level").questions())
                .map(question -> question.field())
                .containsExactly("assembly.PSU");
        assertThat(reissue(present, next, "use.Level", "level", "assembly.PSU", grown)
                        .parts()
                        .assemblies())
                .isEqualTo(Map.of(grown, DUPLICATED));
    }

    private static final String RELAYS =
            "Reference,Part,Qty,Redundancy,Stress\nK1-K3,relay,3,duplicated,0.3\nV1,tube,1,,\n";

    @Test
    void eachPartOfALineThatIsSplitKeepsItsSettings() throws IOException {
        Reissue split = reissue(first(RELAYS), "Reference,Part,Qty\nK2,relay,1\nV1,tube,1\nK1 K3,relay,2\nV2,tube,1\n");
        assertThat(split.questions()).isEmpty();
        assertThat(split.parts().lines()).map(PartLine::redundancy).containsExactly(DUPLICATED, null, DUPLICATED, null);
        assertThat(split.parts().lines()).map(PartLine::stress).containsExactly(0.3, null, 0.3, null);
    }

    @Test
    void aSplitThatRenumbersIsAskedAboutAndThePartThatIsLeftInSeriesIsNamed() throws IOException {
        String next = "Reference,Part,Qty\nK1 K2,relay,2\nK7,relay,1\nV1,tube,1\n";
        assertThat(reissue(first(RELAYS), next).questions()).hasSize(1);
        assertThat(reissue(first(RELAYS), next, "line.1", "1").notes())
                .contains("New, and in series though the same part there had a redundancy: K7.");
    }

    @Test
    void aFurtherCopyOfAnAssemblyIsArrangedAsTheOthersAre() throws IOException {
        PartsList one = reissue(
                        PartsList.of(List.of()),
                        "Level,Reference,Part,Qty,Redundancy\n1,A1,Power,1,duplicated\n2,K1,relay,1,duplicated\n2,V1,tube,1,\n",
                        "use.Level",
                        "level")
                .parts();
        String next = "Level,Reference,Part,Qty\n1,A1,Power,%d\n2,K1,relay,1\n2,V1,tube,1\n";
        PartsList two = reissue(one, next.formatted(2), "use.Level", "level", "assembly.Power", "Power 1")
                .parts();
        assertThat(two.assemblies()).isEqualTo(Map.of("Power 1", DUPLICATED, "Power 2", DUPLICATED));
        assertThat(two.lines()).map(PartLine::redundancy).containsExactly(DUPLICATED, DUPLICATED, null, null);

        PartsList unlike = new PartsList(two.lines(), new TreeMap<>(Map.of("Power 1", DUPLICATED)));
        assertThat(reissue(unlike, next.formatted(3), "use.Level", "level")
                        .parts()
                        .assemblies())
                .containsOnlyKeys("Power 1");
    }
}
