package org.acceptline.tracker.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.acceptline.core.logbook.Request;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Progress;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.ScratchCopies;
import org.acceptline.tracker.ledger.Verdicts;

/** Imports a file, all or nothing. A preview is the same work rolled back, so the two cannot differ. */
@ApplicationScoped
public class Importer {

    /** A file up to this size holds its test's lock for less time than a copy of a large log would take. */
    private static final long QUICK_BYTES = 50_000;

    @Inject
    ScratchCopies copies;

    @Inject
    Demonstrations tests;

    @Inject
    Transactions transactions;

    @Inject
    Verdicts verdicts;

    /** Imports in the caller's transaction, or refuses. */
    public Report store(long testId, Actor actor, ReceivedFile file, ImportOptions options, Progress.Job progress) {
        Report report = attempt(testId, testId, actor, file, options, progress);
        if (report.verdict() == null) {
            throw report.refusal();
        }
        AnsweredSheet.remember(testId, report, options);
        return report;
    }

    public Report preview(long testId, Actor actor, ReceivedFile file, ImportOptions options, Progress.Job progress) {
        return transactions.trying(
                () -> attempt(testId, takesLong(file) ? copies.of(testId) : testId, actor, file, options, progress));
    }

    private static boolean takesLong(ReceivedFile file) {
        return file.path().toFile().length() > QUICK_BYTES;
    }

    /** {@code intoId} is the test, or a scratch copy of it. */
    private Report attempt(
            long testId, long intoId, Actor actor, ReceivedFile file, ImportOptions options, Progress.Job progress) {
        Demonstrations.Changed<Report> changed = tests.change(intoId, actor, ledger -> {
            Attempt whole = new Attempt(testId, ledger, file, null, progress);
            if (!options.replaces() || actor.isManager()) {
                return whole.read(options);
            }
            Request.Effect reversal = verdicts.makeUnlessItReverses(ledger, () -> whole.read(options));
            return reversal == null
                    ? whole.report()
                    : new Attempt(testId, ledger, file, reversal, progress).read(options);
        });
        Report report = changed.result();
        if (report.effect() != null) {
            report.gave(changed.verdict());
        }
        return report;
    }
}
