package org.acceptline.analysis.prediction.bill;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.text.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BillOfMaterialsTest {
    @TempDir
    Path folder;

    /** Each line as quantity, part and any rate per million hours; or what is asked. */
    private String outcome(String rows, String options) throws IOException {
        Map<String, String> given =
                options == null ? Map.of() : Map.of(options.split("=", -1)[0], options.split("=", -1)[1]);
        Path file = Files.writeString(folder.resolve("bill.csv"), rows.replace('¶', '\n'));
        BillOfMaterials bill = new BillOfMaterials(file, given, RateLibrary.BUILT_IN.get(0));
        if (!bill.isRead()) {
            return bill.questions().isEmpty()
                    ? bill.obstacles().get(0)
                    : "asks " + bill.questions().get(0).field();
        }
        return bill.lines().stream()
                .map(line -> line.quantity() + " " + line.part()
                        + (line.ownRate() == null ? "" : " at " + Words.figure(line.ownRate())))
                .collect(joining(", "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "Reference","Value","Datasheet","Footprint","Qty","DNP"¶"C1,C2","100n","~","C_0402","2",""¶"R1","10k","~","R_0402","1","DNP"||2 100n
            Comment,Description,Designator,Footprint,LibRef,Quantity¶100n,Capacitor,"C1, C2",0402,Cap,2¶10k,,R1,0402,Res,1||2 Capacitor, 1 Res
            Comment,Designator,Footprint,LCSC¶100n,C1-C4 C9,0402,C1525||5 100n
            Id;Designator;Footprint;Quantity;Designation¶1;R1,R2;R_0603;2;10k||2 10k
            Part;Value;Device;Package;Description¶R1;10k;R-EU;0603;Resistor¶R2;1k;R-EU;0603;Resistor||1 Resistor, 1 Resistor
            Source:,board.kicad_sch¶Date:,2026-03-02¶Component Count:,3¶¶Ref,Qnty,Value,Cmp name¶"R1, R2",2,10k,R||2 R
            Item,Qty,Reference(s),Value¶Individual Components:¶,,R1,10k¶,,R2,10k¶¶Collated Components:¶Item,Qty,Reference(s),Value¶1,2,"R1, R2",10k||2 10k
            Description,References,Quantity Per PCB,Build Quantity¶Resistor,R1 R2,2,200¶Diode,D1,1 (DNF),0¶¶Component Groups:,2||2 Resistor
            Designator,Description,Quantity,Fitted¶R1,Resistor,1,Fitted¶R2,Resistor,1,Not Fitted¶,,2,¶¶Approved,Notes||1 Resistor
            Level,Description,Qty¶1,Channel board,2¶2,Resistor,4¶1,Fan,1||asks use.Level
            Level,Description,Qty¶1,Channel board,2¶2,Resistor,4¶1,Fan,1|use.Level=level|4 Resistor, 4 Resistor, 1 Fan
            Level,Description,Qty¶1,Channel board,20¶2,Resistor,4¶1,Fan,1|use.Level=level|80 Resistor, 1 Fan
            Reference,Value,Qty¶R1,10k/NC,1¶K1,Relay NC,1||1 Relay NC
            Item,Quantity,Reference,Part¶1,4,"C1,C2,",100n¶,,"C3,C4",¶2,1,R1,10k||4 100n, 1 10k
            Designator,Value,Quantity,Installed¶"R1,R2",10k,2,¶R3,47k,1,NU||2 10k
            Designator,Designation,Quantity¶"R1,R2",4.7k/R0603,2¶R3,NA(33k/R0603),1¶"C4,C5",NA/C0603,2||2 4.7k/R0603
            Part,Type,Qty¶Resistor,SMD,4||4 Resistor
            Part,References,Qty,Notes¶Resistor,R1 R2 R3,3,R2 DNP||Row 2: “R2 DNP” may be about only some of this line's parts. Give those a line of their own.
            Part,References,Qty,Notes¶MCU,U1,1,was DNP in rev A||Row 2: “was DNP in rev A” does not say plainly whether this line is fitted. Write DNP alone, reword it, or set its column to be ignored.
            Part,References,Qty,Notes¶Capacitor,C1,1,for C9 (DNP)||Row 2: “for C9 (DNP)” does not say plainly whether this line is fitted. Write DNP alone, reword it, or set its column to be ignored.
            Part,References,Qty,Notes¶MCU,U1,1,was DNP in rev A|use.Notes=ignore|1 MCU
            Part,References,Qty,DNP¶Resistor,R2 R3,2,-- mixed values --||Row 2: “-- mixed values --” does not say plainly whether this line is fitted. Write DNP alone, reword it, or set its column to be ignored.
            Comment,Designator¶10k,R20~R24¶1k,R40 to R43¶LM324,"U1A,U1B,U1C,U1D,U2A"||5 10k, 4 1k, 2 LM324
            Number,Part¶1,Resistor¶2,Capacitor||asks column.quantity
            Number,Part¶1,Resistor¶2,Capacitor|column.quantity=(none)|1 Resistor, 1 Capacitor
            Part,Number¶Resistor,40¶Capacitor,25||40 Resistor, 25 Capacitor
            Part,Quantity,Qty per board¶Resistor,400,4||asks column.quantity
            Part,Qty¶Resistor,2¶Capacitor,||Row 3, quantity: This is required.
            Part,Qty¶Total pressure sensor,2||2 Total pressure sensor
            Part,Qty,Rate (%)¶Fan,1,1||asks rateUnit
            Part,Qty,Rate (%/1000 h)¶Fan,1,1||1 Fan at 10
            Part,Qty,Rate (per 10^6 h)¶Fan,1,3||1 Fan at 3
            Part,Qty,Rate (1e-6/h)¶Fan,1,3||1 Fan at 3
            Part,Qty,Rate (1/h)¶Fan,1,0.00002||1 Fan at 20
            Part,Qty,Rate (per million km)¶Fan,1,3||asks rateUnit
            Part,Qty,AFR (%)¶Fan,1,0.876||1 Fan at 1
            Part,Qty,MTBF¶Fan,1,50000||asks use.MTBF
            Part,Qty,MTBF¶Fan,1,50000|use.MTBF=mtbf|1 Fan at 20
            Part,Qty,Value¶Fan,1,12 V|column.part=Value|1 12 V
            Part,Qty¶Fan,1|column.part=Colour|The file has no column “Colour”.
            """)
    void aBillIsReadRightOrAskedAbout(String rows, String options, String expected) throws IOException {
        assertThat(outcome(rows, options)).as(rows).isEqualTo(expected);
    }

    @Test
    void aDesignatorOnTwoRowsIsPointedOut() throws IOException {
        Path file = Files.writeString(folder.resolve("bill.csv"), "Reference,Value,Qty\nC1 C2,100n,2\nC2,1u,1\n");
        assertThat(new BillOfMaterials(file, Map.of(), RateLibrary.BUILT_IN.get(0)).doubts())
                .containsExactly("Counted, though a designator is also on an earlier row: row 3.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    MTTR (min)         | 30     | 0.5   | minutes
    Repair time [days] | 2      | 48    | days
    MTTR_minutes       | 90     | 1.5   | minutes
    Min repair time    | 3      | 3     | hours
    MTTR (field)       | 3      | 3     | hours
    MTTR (h)           | 3      | 3     |
    MTTR               | 45 min | 0.75  |
    MTBF (years)       | 10     | 87600 | years
    MTBF (kh)          | 100    | 1e5   | kilohours
    MTBF (1000 h)      | 100    | 1e5   | kilohours
    MTBF million hours | 2      | 2e6   | millions
    MTBF (months)      | 10     | 7300  | months
    """)
    void aTimeIsReadInTheUnitThatItsCellOrHeaderNames(String header, String cell, double hours, String said)
            throws IOException {
        boolean isMtbf = header.startsWith("MTBF");
        BillOfMaterials bill = new BillOfMaterials(
                Files.writeString(folder.resolve("bill.csv"), "Part,Qty," + header + "\nPump,1," + cell + "\n"),
                Map.of(isMtbf ? "column.mtbf" : "column.repairHours", header),
                RateLibrary.BUILT_IN.get(0));
        assertThat(
                        isMtbf
                                ? 1e6 / bill.lines().get(0).ownRate()
                                : bill.lines().get(0).repairHours())
                .isCloseTo(hours, withinPercentage(1e-9));
        assertThat(String.join(" ", bill.doubts())).matches(said == null ? "" : ".*is read in " + said + ".*");
    }
}
