package org.acceptline.tracker.imports.read;

import java.nio.file.Path;
import java.util.List;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.tracker.imports.mapping.Survey;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.report.Report;
import org.jspecify.annotations.Nullable;

/** A file's tables, which can be read until it is closed. */
public record OpenedFile(List<TableFile> tables, @Nullable OpenHtfFile records) implements AutoCloseable {
    public static OpenedFile of(Path file, ImportOptions options, Measure measure, Report report) {
        TableFile.Hints hints = options.hints();
        OpenHtfFile records = OpenHtfFile.of(file, measure, OpenHtfFile.MOST_UNPACKED_BYTES, report);
        if (records == null) {
            return new OpenedFile(TableFile.openEach(file, hints, Survey.knownIn(measure)), null);
        }
        try {
            return new OpenedFile(TableFile.openEach(records.sheet(), TableFile.Hints.NONE, Header::isKnown), records);
        } catch (RuntimeException e) {
            records.close();
            throw e;
        }
    }

    @Override
    public void close() {
        if (records != null) {
            records.close();
        }
    }
}
