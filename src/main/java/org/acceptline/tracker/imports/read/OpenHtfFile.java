package org.acceptline.tracker.imports.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.BufferedInputStream;
import java.io.BufferedWriter;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.SentZip;
import org.acceptline.formats.tables.TableLimits;
import org.acceptline.tracker.imports.report.Report;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;

/** Turns OpenHTF's JSON records, alone or in a ZIP, into a sheet of trials, which is then read like any other. */
final class OpenHtfFile {
    private static final int SNIFFED_BYTES = 512;
    /** After any byte-order mark. The zeros of UTF-16 are taken out first. */
    private static final Pattern JSON_START =
            Pattern.compile("[\\xEF\\xBB\\xBF\\xFE\\xFF]{0,3}\\s*(\\[\\s*]\\s*$|(\\[\\s*)?\\{\\s*[\"}])");
    /** Python writes NaN for a measurement that is not a number. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    /** For each file, the row of its first record. */
    private final NavigableMap<Integer, String> files = new TreeMap<>();

    private final List<String> skipped = new ArrayList<>();
    private final List<String> repeats = new ArrayList<>();
    private final Set<UUID> seen = new HashSet<>();
    /** The rows so far, with the header. A repeat is a blank one. */
    private int rows = 1;

    private long characters;
    /** How much more a ZIP may unpack to. */
    private long room;

    OpenHtfFile(long room) {
        this.room = room;
    }

    /** Whether the file is JSON, or a ZIP with JSON in it. Only a test of trials takes those. */
    static boolean isOne(Path file, Measure measure) throws IOException {
        boolean json;
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            json = isZip(file) ? isZipOfJson(file, measure) : isJson(in);
        }
        if (json && !measure.isTrials()) {
            throw refusal("JSON is read only as OpenHTF's records, which are trials, and this test counts "
                    + measure.word() + ".");
        }
        return json;
    }

    private static Refusal refusal(String why) {
        return Refusal.invalid("file", why);
    }

    private static boolean isJson(InputStream in) throws IOException {
        in.mark(SNIFFED_BYTES);
        String start = new String(in.readNBytes(SNIFFED_BYTES), ISO_8859_1).replace("\0", "");
        in.reset();
        return JSON_START.matcher(start).lookingAt() || start.contains("\"dut_id\":");
    }

    /** A record's file need not be named as JSON, so in a test of trials any ZIP but a workbook is looked through. */
    private static boolean isZipOfJson(Path file, Measure measure) {
        try (ZipFile zip = SentZip.open(file)) {
            List<String> names = Collections.list(zip.getEntries()).stream()
                    .map(part -> part.getName().toLowerCase(Locale.ROOT))
                    .toList();
            return names.stream().noneMatch(name -> name.matches("\\[content_types]\\.xml|content\\.xml|xl[/\\\\].*"))
                    && (measure.isTrials() || names.stream().anyMatch(OpenHtfFile::isNamedAsJson));
        } catch (IOException damaged) {
            // The table reader says so.
            return false;
        }
    }

    private static boolean isZip(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return HexFormat.of().formatHex(in.readNBytes(4)).equals("504b0304");
        }
    }

    private static boolean isNamedAsJson(String name) {
        return name.matches("(?is).*\\.(json|jsonl|ndjson)");
    }

    void convert(Path file, Path sheet, Report report) throws IOException {
        try (Writer out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(sheet), UTF_8))) {
            out.write("timestamp,unit,outcome,description\n");
            if (isZip(file)) {
                unzip(file, out);
            } else {
                try (InputStream in = Files.newInputStream(file)) {
                    read("", in, out);
                }
            }
        }
        if (seen.isEmpty()) {
            throw refusal(
                    "The file holds no OpenHTF test record. Each is a JSON object with dut_id, outcome and start_time_millis.");
        }
        report.rows().comeFrom(row -> {
            Map.Entry<Integer, String> from = files.floorEntry(row);
            return from == null ? "the header" : record(row - from.getKey() + 1, from.getValue());
        });
        report.note("Read as OpenHTF records, each one trial.");
        if (!skipped.isEmpty()) {
            report.doubt("Not read, as they are no records: " + Words.list(skipped) + ".");
        }
        if (!repeats.isEmpty()) {
            report.doubt("Left out as copies of earlier records: " + Words.list(repeats) + ".");
        }
    }

    private void unzip(Path file, Writer out) throws IOException {
        try (ZipFile zip = SentZip.open(file)) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            parts.sort(comparing(ZipArchiveEntry::getName));
            for (ZipArchiveEntry part : parts) {
                String name = Words.shortened(part.getName(), Texts.NAME).replaceAll("\\p{Cntrl}", " ");
                if (part.isDirectory() || name.startsWith("__MACOSX/")) {
                    continue;
                }
                CRC32 sum = new CRC32();
                // The sizes that a zip states need not be true, so its bytes are counted as they come.
                try (BoundedInputStream counted = BoundedInputStream.builder()
                        .setInputStream(new CheckedInputStream(zip.getInputStream(part), sum))
                        .setMaxCount(room)
                        .setOnMaxCount((most, count) -> {
                            throw Refusal.tooLarge(
                                    "file", "The ZIP unpacks to more than the limit of 1,024 MB. Split it.");
                        })
                        .get()) {
                    InputStream in = new BufferedInputStream(counted, SNIFFED_BYTES);
                    int before = rows;
                    if (isJson(in) || isNamedAsJson(name)) {
                        read(name, in, out);
                        if (sum.getValue() != part.getCrc()) {
                            throw new ZipException();
                        }
                    }
                    if (rows == before) {
                        skipped.add(name);
                    }
                    room -= counted.getCount();
                } catch (IOException unreadable) {
                    throw refusal(Texts.quote(name) + " cannot be unpacked. The ZIP is damaged, or has a password.");
                }
            }
        }
    }

    /** One record, a list of them, or any number of those one after another. In a ZIP, other JSON is an attachment. */
    private void read(String name, InputStream in, Writer out) throws IOException {
        String whole = name.isEmpty() ? "the file" : Texts.quote(name);
        int first = rows + 1;
        boolean others = false;
        try (JsonParser json = JSON.createParser(in)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
                    continue;
                }
                OpenHtfRecord record = new OpenHtfRecord(json);
                record.read();
                others |= !record.isRecord();
                if (others && (record.isRecord() || rows >= first)) {
                    throw refusal("Some of %s is not an OpenHTF record, near line %s."
                            .formatted(whole, json.currentLocation().getLineNr()));
                }
                if (record.isRecord()) {
                    files.putIfAbsent(first, name);
                    write(record, record(rows + 2 - first, name), out);
                }
            }
        } catch (JsonProcessingException | CharConversionException broken) {
            String line = broken instanceof JsonProcessingException known && known.getLocation() != null
                    ? " at line " + known.getLocation().getLineNr()
                    : "";
            throw refusal(
                    Words.capitalised(whole) + " is not sound JSON" + line + ". It may be cut short, or not in UTF-8.");
        }
    }

    private void write(OpenHtfRecord record, String place, Writer out) throws IOException {
        Instant at = record.at();
        if (at == null) {
            throw refusal(Words.capitalised(place)
                    + " has no end_time_millis or start_time_millis, in milliseconds since 1970.");
        }
        String line = Stream.of(
                        at.toString(),
                        record.value("dut_id").isEmpty() ? "Unknown unit" : record.value("dut_id"),
                        record.value("outcome"),
                        record.description())
                .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                .collect(joining(","));
        boolean fresh = seen.add(UUID.nameUUIDFromBytes(
                (line + record.value("station_id") + record.value("start_time_millis")).getBytes(UTF_8)));
        characters += line.length();
        if (++rows > TableLimits.ROWS || characters > TableLimits.FILE_BYTES) {
            throw Refusal.tooLarge("file", "The records are more than one import can take. Split them.");
        }
        if (!fresh) {
            repeats.add(place);
        }
        out.write(fresh ? line + "\n" : "\n");
    }

    private static String record(int number, String file) {
        return "record " + number + (file.isEmpty() ? "" : " of " + Texts.quote(file));
    }
}
