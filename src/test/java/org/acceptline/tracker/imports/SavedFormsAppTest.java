package org.acceptline.tracker.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.tables.CsvFiles;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.tracker.imports.profile.Layout;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One small sheet, saved in the ways that people and spreadsheets save it. */
@QuarkusTest
class SavedFormsAppTest {
    private static final String CLEAN =
            "date,unit,hours,failures,notes\n2024-03-13,007,7.5,0,\n2024-03-14,007,36.25,1,Gerät aus\n2024-04-03,008,1500,0,\n";
    private static final String SEMICOLONS = CLEAN.replace(',', ';');
    private static final List<String> EXPECTED = contents(CLEAN.getBytes(UTF_8));

    static Stream<org.junit.jupiter.api.Named<byte[]>> forms() throws IOException {
        Map<String, byte[]> forms = new TreeMap<>(Map.of(
                "UTF-16",
                ("\uFEFF" + CLEAN.replace(',', '\t')).getBytes(StandardCharsets.UTF_16LE),
                "UTF-16 with no mark",
                CLEAN.getBytes(StandardCharsets.UTF_16BE),
                "Windows-1252",
                CLEAN.getBytes(Charset.forName("windows-1252")),
                "workbook",
                workbook()));
        Stream.of(
                        "\uFEFF" + CLEAN,
                        CLEAN.replace("\n", "\r\n"),
                        CLEAN.replace("\n", "\r"),
                        CLEAN.strip(),
                        "sep=;\n" + SEMICOLONS,
                        SEMICOLONS.replace('.', ',').replace("1500", "1.500"),
                        CLEAN.replace("1500", "\"1,500\""),
                        CLEAN.replace("1500", "1 500"),
                        "Endurance test, rig 3\nExported 2024-05-01\n\n" + CLEAN.replace("\n", "\n,,,,\n")
                                + "Total,,1543.75,1,\n",
                        CLEAN.replace(
                                        "date,unit,hours,failures,notes",
                                        " DATE , Serial No. ,Operating Hours (h),Failures,Remarks")
                                .replace(",", " , "),
                        CLEAN.replace("unit", "Rig"),
                        CLEAN.replaceAll("(?m)^([^,]*),([^,]*)", "$2,$1"),
                        CLEAN.replace("007", "=\"007\""),
                        CLEAN.replace("7.5", "7:30").replace("36.25", "36:15"),
                        CLEAN.replace("7.5", "7.5 h").replace("36.25", "2175 min"),
                        CLEAN.replaceAll("2024-(..)-(..)", "$2/$1/2024"),
                        CLEAN.replaceAll("2024-0?(\\d+)-0?(\\d+)", "$1/$2/24"),
                        CLEAN.replaceAll("2024-03-(..)", "$1-Mar-24")
                                .replace("2024-04-03", "\"Wednesday, April 3, 2024\""),
                        CLEAN.replace("2024-03-13", "45364"),
                        CLEAN.replace("2024-04-03", "2024-04-03 12:00 AM"))
                .forEach(text -> forms.put(text, text.getBytes(UTF_8)));
        return forms.entrySet().stream().map(form -> org.junit.jupiter.api.Named.of(form.getKey(), form.getValue()));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void readsTheSameAsTheCleanFile(byte[] file) {
        assertThat(contents(file)).hasSize(4).isEqualTo(EXPECTED);
    }

    private static List<String> contents(byte[] file) {
        Rig test = Lab.test(100, "'units':[]");
        test.upload("", file).created();
        return test.contents();
    }

    private static byte[] workbook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "Test", "1.0")) {
            workbook.newWorksheet("Cover").value(0, 0, "Endurance test");
            Worksheet sheet = workbook.newWorksheet("Hours");
            List<String[]> rows = CLEAN.lines().map(line -> line.split(",", -1)).toList();
            IntStream.range(0, 5).forEach(column -> sheet.value(2, column, rows.get(0)[column]));
            for (int i = 1; i < rows.size(); i++) {
                String[] cells = rows.get(i);
                sheet.value(2 + i, 0, LocalDate.parse(cells[0]));
                sheet.style(2 + i, 0).format("d/m/yy").set();
                sheet.value(2 + i, 1, Integer.valueOf(cells[1]));
                sheet.style(2 + i, 1).format("000").set();
                sheet.value(2 + i, 2, Double.parseDouble(cells[2]) / 24);
                sheet.style(2 + i, 2).format("[h]:mm").set();
                sheet.value(2 + i, 3, Integer.valueOf(cells[3]));
                sheet.value(2 + i, 4, cells[4]);
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void aFormulaIsItsCachedValue() throws IOException {
        byte[] file = rewritten(
                "xl/worksheets/sheet2.xml",
                xml -> xml.replace("<v>62.5</v>", "<f>1500/24</f><v>62.5</v>").getBytes(UTF_8));
        assertThat(contents(file)).isEqualTo(EXPECTED);
        assertThat(Lab.test(100)
                        .upload(
                                "",
                                rewritten(
                                        "xl/worksheets/sheet2.xml",
                                        xml -> xml.replace("<v>62.5</v>", "<f>1500/24</f>")
                                                .getBytes(UTF_8)))
                        .refusal(422))
                .contains("row 6");
    }

    @Test
    void whatIsNotATableGetsAMessageThatSaysWhatToDo() throws IOException {
        Rig test = Lab.test(100);
        assertThat(test.upload("", HexFormat.of().parseHex("d0cf11e0a1b11ae1")).refusal(422))
                .contains("cut short");
        assertThat(test.upload("", "%PDF-1.7\n1 0 obj").refusal(422)).contains("not a table");
        assertThat(test.upload("", Arrays.copyOf(workbook(), 900)).refusal(422)).contains("damaged");
        assertThat(test.upload("", CLEAN.replace("Gerät", "Отказ").getBytes(Charset.forName("windows-1251")))
                        .refusal(422))
                .contains("Set encoding");
        assertThat(test.upload("", "").refusal(422)).contains("empty");
        assertThat(test.upload("", CLEAN.replace("Gerät", "\"Gerät")).refusal(422))
                .contains("Row 3", "quote");
        assertThat(test.upload("sheet=Nope", workbook()).refusal(422)).contains("Cover or Hours");
    }

    @Test
    void filesPastALimitAreRefused() throws IOException {
        Rig test = Lab.test(100);
        assertThat(test.upload("", new byte[65 << 20]).refusal(413)).contains("64 MB");
        assertThat(test.upload("layout=intervals&unit=A", "time\n" + "1\n".repeat(1_100_000))
                        .refusal(413))
                .contains("1,048,576 rows");
        assertThat(test.upload("", rewritten("xl/sharedStrings.xml", xml -> new byte[65 << 20]))
                        .refusal(413))
                .contains("unpacks");
    }

    @Test
    void randomDamageNeverGivesAServerErrorOrAPartialImport() throws IOException {
        Random random = new Random(1965);
        List<byte[]> files = new ArrayList<>(List.of(CLEAN.getBytes(UTF_8), workbook()));
        Arrays.stream(Layout.values())
                .limit(5)
                .forEach(layout -> files.add(CsvFiles.write(Template.valueOf(layout.name())
                        .tables(Measure.HOURS, List.of())
                        .get(0))));
        Rig test = Lab.test(100, "'units':[]");
        for (int i = 0; i < 400; i++) {
            byte[] file = i % 8 == 7
                    ? rewritten("xl/worksheets/sheet2.xml", xml -> damaged(xml.getBytes(UTF_8), random))
                    : damaged(files.get(i % 8), random);
            Client.Reply reply = test.upload("", file);
            assertThat(reply.status()).as(new String(file, UTF_8)).isIn(200, 201, 413, 422);
            if (reply.status() == 201) {
                assertThat(test.all("entries"))
                        .hasSize(reply.json().get("runs").asInt()
                                + reply.json().get("failures").asInt());
                test = Lab.test(100, "'units':[]");
            } else {
                assertThat(test.all("log")).hasSize(1);
            }
        }
    }

    private static byte[] damaged(byte[] file, Random random) {
        byte[] copy = Arrays.copyOf(file, random.nextInt(8) == 0 ? 1 + random.nextInt(file.length) : file.length);
        String likely = ",;\"\n\t09-:.e/ \0";
        for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
            copy[random.nextInt(copy.length)] =
                    (byte) (random.nextInt(4) == 0 ? random.nextInt() : likely.charAt(random.nextInt(likely.length())));
        }
        return copy;
    }

    private static byte[] rewritten(String part, Function<String, byte[]> change) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Path source = Files.write(ServerProcess.scratch().resolve("source.xlsx"), workbook());
        try (ZipFile zip = new ZipFile(source.toFile());
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                byte[] content = zip.getInputStream(entry).readAllBytes();
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(entry.getName().equals(part) ? change.apply(new String(content, UTF_8)) : content);
            }
        }
        return bytes.toByteArray();
    }
}
