package org.acceptline.formats.tables;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.acceptline.core.input.Refusal;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The parts of a zipped workbook, once they are known to unpack to a size that can be read. */
final class Archive {
    private final Path file;
    /** Names in a package are the same in any letter case. */
    private final Map<String, String> names = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Unpacks each part to count it: the sizes that a zip states need not be true. */
    Archive(Path file) throws IOException {
        this.file = file;
        try (ZipFile zip = SentZip.open(file)) {
            long room = TableLimits.UNPACKED_BYTES;
            for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                boolean streamed =
                        part.getName().contains("worksheets/") || part.getName().equals(OdsBook.CONTENT);
                long limit = streamed ? room : Math.min(room, TableLimits.UNPACKED_PART_BYTES);
                try (InputStream in = zip.getInputStream(part)) {
                    long size = part.getSize() > limit
                            ? part.getSize()
                            : org.apache.commons.io.IOUtils.copyLarge(
                                    in, OutputStream.nullOutputStream(), 0, limit + 1, new byte[1 << 16]);
                    if (size > limit) {
                        throw Refusal.tooLarge(
                                "file",
                                "The workbook unpacks to more than the limit of " + (TableLimits.UNPACKED_BYTES >> 20)
                                        + " MB, or " + (TableLimits.UNPACKED_PART_BYTES >> 20)
                                        + " MB for its text. Save the one sheet as CSV.");
                    }
                    room -= size;
                }
                names.put(part.getName().replace('\\', '/'), part.getName());
            }
        }
    }

    boolean has(String part) {
        return names.containsKey(part);
    }

    /** Gives the reader a part's XML. What the reader itself throws is passed on. */
    void read(String part, Consumer<Xml> reader) {
        try (ZipFile zip = Book.reading(() -> ZipFile.builder().setPath(file).get());
                InputStream in =
                        Book.reading(() -> zip.getInputStream(zip.getEntry(requireNonNull(names.get(part)))))) {
            reader.accept(new Xml(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
