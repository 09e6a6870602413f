package org.acceptline.tracker.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import org.acceptline.core.logbook.Request;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.system.database.Sql;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Progress;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.ScratchCopies;
import org.acceptline.tracker.ledger.Verdicts;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.Units;

/** Imports a file, all or nothing. A preview is the same work rolled back, so the two cannot differ. */
@ApplicationScoped
public class Importer {
    /** A file up to this size holds its test's lock for less time than a copy of a large log would take. */
    private static final long QUICK_BYTES = 50_000;

    /** What is asked for. */
    public record Job(long testId, Actor actor, ReceivedFile file, ImportOptions options, Progress.Job progress) {}

    @Inject
    ScratchCopies copies;

    @Inject
    Demonstrations tests;

    @Inject
    Transactions transactions;

    @Inject
    Verdicts verdicts;

    @Inject
    LogStore logs;

    @Inject
    Clock clock;

    @Inject
    Sql sql;

    /** Imports in the caller's transaction, or refuses. */
    public Report store(Job job) {
        try (Draft draft = draft(job)) {
            sql.execute("savepoint unlocked");
            Report report = draft.parts().isEmpty() ? draft.report : enter(job, draft, job.testId());
            if (report.verdict() == null) {
                // This gives up the test's lock, since the search for readings can take seconds.
                sql.execute("rollback to savepoint unlocked");
                throw draft.withReadings(report).refusal();
            }
            AnsweredSheet.remember(job.testId(), report, job.options());
            return report;
        }
    }

    public Report preview(Job job) {
        boolean takesLong = job.file().path().toFile().length() > QUICK_BYTES;
        try (Draft draft = transactions.reading(() -> draft(job))) {
            return draft.withReadings(
                    draft.parts().isEmpty()
                            ? draft.report
                            : transactions.trying(
                                    () -> enter(job, draft, takesLong ? copies.of(job.testId()) : job.testId())));
        }
    }

    private Draft draft(Job job) {
        Demonstration test = Demonstration.beforeLocking(job.testId());
        Demonstrations.requireOpen(test);
        return draft(job, test.settings(), test.units());
    }

    private Draft draft(Job job, TestSettings settings, Units units) {
        job.progress().begin("Reading rows", 0);
        return new Draft(settings, units)
                .read(
                        job.file(),
                        job.options(),
                        clock.instant(),
                        headers -> AnsweredSheet.find(job.testId(), headers, logs));
    }

    /** {@code intoId} is the test, or a scratch copy of it. */
    private Report enter(Job job, Draft draft, long intoId) {
        Demonstrations.Changed<Report> changed = tests.change(intoId, job.actor(), ledger -> {
            try (Draft anew = draft.suits(ledger) ? null : draft(job, ledger.settings(), ledger.units())) {
                return enter(job, anew == null ? draft : anew, ledger);
            }
        });
        Report report = changed.result();
        if (report.effect() != null) {
            report.gave(changed.verdict());
        }
        return report;
    }

    /** A tester's new version of a sheet is tried first. If it would reverse the verdict, its changes are made requests. */
    private Report enter(Job job, Draft draft, Ledger ledger) {
        Attempt whole = new Attempt(ledger, job, draft, null);
        if (!job.options().replaces() || job.actor().isManager()) {
            return whole.make();
        }
        Request.Effect reversal = verdicts.makeUnlessItReverses(ledger, whole::make);
        if (reversal == null) {
            return draft.report;
        }
        try (Draft again = draft(job, ledger.settings(), ledger.units())) {
            return new Attempt(ledger, job, again, reversal).make();
        }
    }
}
