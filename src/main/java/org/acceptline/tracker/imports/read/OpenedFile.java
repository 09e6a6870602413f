package org.acceptline.tracker.imports.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.tracker.imports.mapping.Survey;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.imports.report.Report;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** A file's tables, which can be read until it is closed. OpenHTF's records are read from a sheet that is made of them. */
public record OpenedFile(List<TableFile> tables, @Nullable Path madeSheet) implements AutoCloseable {
    private static final long MOST_UNPACKED_BYTES = 1024L << 20;

    public static OpenedFile of(Path file, ImportOptions options, Measure measure, Report report) {
        return of(file, options, measure, MOST_UNPACKED_BYTES, report);
    }

    /** {@code room} is how much a ZIP of records may unpack to. */
    public static OpenedFile of(Path file, ImportOptions options, Measure measure, long room, Report report) {
        TableFile.Hints hints = options.hints();
        try {
            if (!OpenHtfFile.isOne(file, measure)) {
                Predicate<String> isKnown = Survey.knownIn(measure);
                List<TableFile> tables = TableFile.openEach(file, hints, isKnown);
                List<TableFile> stacked = tables.size() == 1 && hints.headerRow() == null
                        ? tables.get(0).stacked(isKnown)
                        : List.of();
                return new OpenedFile(
                        stacked.stream().anyMatch(OpenedFile::onlyListsFailures) ? stacked : tables, null);
            }
            Path sheet = Files.createTempFile("acceptline-records", null);
            try {
                new OpenHtfFile(room).convert(file, sheet, report);
                return new OpenedFile(TableFile.openEach(sheet, TableFile.Hints.NONE, Header::isKnown), sheet);
            } catch (IOException | RuntimeException e) {
                Files.delete(sheet);
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Any other table over a log, such as its revisions, is no part of it. */
    private static boolean onlyListsFailures(TableFile table) {
        return table.headers().stream().noneMatch(header -> Header.of(header).is("operating", "amount"))
                && Vocabulary.mentions(
                        Vocabulary.plain(table.sheet() + " " + String.join(" ", table.headers())), "of failure");
    }

    @Override
    public void close() {
        if (madeSheet != null) {
            FileUtils.deleteQuietly(madeSheet.toFile());
        }
    }
}
