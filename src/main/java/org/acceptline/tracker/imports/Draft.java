package org.acceptline.tracker.imports;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.read.Alternatives;
import org.acceptline.tracker.imports.read.OpenedFile;
import org.acceptline.tracker.imports.read.Sheets;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** A file with its columns settled, or with its questions and their readings. That takes no log, and so no lock. */
final class Draft implements AutoCloseable {
    final Report report = new Report();
    private final TestSettings settings;
    private final List<String> serials;
    private @Nullable OpenedFile opened;
    private @Nullable Alternatives readings;
    private List<Sheets.Part> parts = List.of();

    Draft(TestSettings settings, Units units) {
        this.settings = settings;
        serials = units.serials();
    }

    /** {@code earlier} finds the answers that the same headers were given before. */
    Draft read(
            ReceivedFile file,
            ImportOptions options,
            Instant now,
            Function<List<String>, Optional<AnsweredSheet>> earlier) {
        try {
            opened = OpenedFile.of(file.path(), options, settings.measure(), report);
            Alternatives all = new Alternatives(opened.tables(), EntryChecks.of(settings, now), serials, options);
            readings = all;
            earlier.apply(opened.tables().get(0).headers())
                    .filter(before -> all.recall(before.options()))
                    .ifPresent(before -> report.note("Its questions are answered as for import #" + before.importId()
                            + ", which had the same headers."));
            parts = all.settle(report);
        } catch (Refusal refusal) {
            report.stop(refusal);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        return this;
    }

    /** Empty if the report says why its rows cannot be read. */
    List<Sheets.Part> parts() {
        return parts;
    }

    /** Whether the test still has the terms and the units that the columns were settled by. */
    boolean suits(Ledger ledger) {
        return settings.equals(ledger.settings())
                && serials.equals(ledger.units().serials());
    }

    /** Gives the questions of a report on this file their readings, which can take a second or two. */
    Report withReadings(Report asking) {
        if (readings != null && !asking.questions().isEmpty()) {
            try {
                asking.offer(readings.alternatives());
            } catch (Refusal refusal) {
                asking.stop(refusal);
            }
        }
        return asking;
    }

    @Override
    public void close() {
        if (opened != null) {
            opened.close();
        }
    }
}
