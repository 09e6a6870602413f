package org.acceptline.tracker.record;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.acceptline.core.logbook.BrokenLog;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.HistoryAudit;
import org.acceptline.core.logbook.HoursAudit;
import org.acceptline.core.logbook.Replay;
import org.acceptline.system.database.Sql;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Headroom;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** Checks a stored log against its hash chain, its earlier records, and the verdict that is stored for it. */
@ApplicationScoped
public class LogChecks {
    /** What a check found; the problem is null if the log is intact. */
    public record Finding(
            boolean intact,
            long lines,
            String logHead,
            @Nullable String problem) {}

    @Inject
    Demonstrations tests;

    @Inject
    LogStore logs;

    @Inject
    Sql sql;

    @Inject
    Transactions transactions;

    /** Checks the log as it stood at one moment, while logging goes on, and notes the finding for the test's page. */
    public Finding check(long testId, Actor actor) {
        Finding finding = transactions.reading(() -> {
            Demonstration test = Demonstration.withId(testId);
            String problem = problemWith(test, test.units());
            return new Finding(problem == null, test.logLength(), test.logHead(), problem);
        });
        return tests.changeEvenIfSigned(testId, actor, ledger -> {
                    ledger.test().noteCheck(ledger.now(), finding.problem());
                    return finding;
                })
                .result();
    }

    @Nullable
    String problemWith(Demonstration test, Units units) {
        return Headroom.holdingLog(
                        logs.sizeOf(test.id(), test.logLength()).toReplay(),
                        () -> Optional.ofNullable(replay(test, units)))
                .orElse(null);
    }

    private @Nullable String replay(Demonstration test, Units units) {
        Map<Long, String> signedHeads = new HashMap<>();
        sql.forEach(
                "select log_length, log_head from signed_record where demonstration_id = ?",
                row -> signedHeads.put(row.getLong("log_length"), row.getString("log_head")),
                test.id());
        Replay replay = new Replay();
        HistoryAudit audit = new HistoryAudit(replay);
        try {
            logs.forEachLine(test.id(), Long.MAX_VALUE, line -> {
                audit.add(line);
                if (!line.hash().equals(signedHeads.getOrDefault(line.seq(), line.hash()))) {
                    throw new BrokenLog("The log up to line " + line.seq() + " is not the one that was signed there.");
                }
            });
            if (replay.length() != test.logLength() || !replay.head().equals(test.logHead())) {
                return "The log should end at line " + test.logLength()
                        + " with a known hash, and does not: lines were removed, added or rewritten.";
            }
            HoursAudit.check(replay);
            audit.finish(test.historyAfter());
            ZoneId zone = test.settings().zone();
            boolean same = CanonicalJson.of(replay.settings()).equals(CanonicalJson.of(test.settings()))
                    && RecordHead.Result.of(replay.verdict(), zone)
                            .equals(RecordHead.Result.of(tests.verdict(test, units), zone));
            return same ? null : "The stored totals or settings are not those that the log gives.";
        } catch (BrokenLog | IllegalArgumentException e) {
            return e.getMessage();
        }
    }
}
