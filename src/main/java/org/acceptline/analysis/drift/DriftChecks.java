package org.acceptline.analysis.drift;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Named;
import java.time.Instant;
import java.util.List;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.demonstration.Demonstration;
import org.acceptline.tracker.demonstration.Demonstrations;
import org.acceptline.tracker.demonstration.EntryChecks;
import org.acceptline.tracker.demonstration.EntryRecorder;
import org.acceptline.tracker.demonstration.Ledger;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.acceptline.tracker.demonstration.totals.Units;
import org.jspecify.annotations.Nullable;

/**
 * Stores drift checks and answers their proposals. Callers bring the transaction. A test's pages reach it as
 * {@code cdi:drift}.
 */
@ApplicationScoped
@Named("drift")
public class DriftChecks {
    /** Of a noisy series only the first detections are proposed. */
    static final int MOST_PROPOSALS = 50;

    public record Heading(long id, long unitId, String name, String author, Instant createdAt, int waiting) {}

    private final Demonstrations tests;
    private final EntryRecorder recorder;
    private final Sql sql;

    DriftChecks(Demonstrations tests, EntryRecorder recorder, Sql sql) {
        this.tests = tests;
        this.recorder = recorder;
        this.sql = sql;
    }

    public long add(long testId, Actor actor, @Nullable String serial, @Nullable String name, Series series) {
        String checkedName = Texts.name("name", name);
        List<Detector.Check> checks = series.checks();
        String document = CanonicalJson.streamed(series);
        return tests.change(testId, actor, ledger -> {
                    Unit unit = ledger.units().named("unit", serial);
                    Times.past("series[0].at", checks.get(0).at(), ledger.now());
                    Times.past(
                            "series[" + (checks.size() - 1) + "].at",
                            checks.get(checks.size() - 1).at(),
                            ledger.now());
                    long id = sql.first(
                                    "insert into drift_check (demonstration_id, unit_id, name, author, created_at, document) values (?, ?, ?, ?, ?, ?) returning id",
                                    row -> row.getLong(1),
                                    testId,
                                    unit.id(),
                                    checkedName,
                                    actor.username(),
                                    ledger.now(),
                                    document)
                            .orElseThrow();
                    checks.stream()
                            .filter(Detector.Check::detects)
                            .limit(MOST_PROPOSALS)
                            .forEach(check -> propose(ledger, id, unit, check));
                    return id;
                })
                .result();
    }

    /** A series that is sent again, longer, must not put the same failure in the log twice. */
    private void propose(Ledger ledger, long id, Unit unit, Detector.Check check) {
        Long earlier = sql.first(
                        "select check_id from drift_detection join drift_check on id = check_id where demonstration_id = ? and unit_id = ? and at = ? and state <> 'dismissed'",
                        row -> row.getLong(1),
                        ledger.testId(),
                        unit.id(),
                        check.at())
                .orElse(null);
        sql.execute(
                "insert into drift_detection (check_id, number, at, statistic, threshold, state) values (?, ?, ?, ?, ?, ?)",
                id,
                check.number(),
                check.at(),
                check.statistic(),
                check.threshold(),
                Detection.PROPOSED);
        if (earlier != null) {
            answer(
                    ledger,
                    id,
                    check.number(),
                    "Drift check " + earlier + " has already proposed a failure at this instant.",
                    null);
        }
    }

    /** Logs the failure, with the evidence in its description, and gives its entry's id. */
    long confirm(long testId, long id, int number, Actor actor, @Nullable String part) {
        return tests.change(testId, actor, ledger -> {
                    Heading heading = heading(testId, id);
                    Detection detection = waiting(id, number);
                    String description = "Drifted out of specification: " + heading.name() + ". At check " + number
                            + " of drift check " + id
                            + " the statistic was " + Words.figure(detection.statistic()) + ", over the threshold of "
                            + Words.figure(detection.threshold())
                            + ". Evidence SHA-256 " + Sha256.hex(document(id));
                    Entry.Failure failure = EntryChecks.of(ledger)
                            .failure(
                                    ledger.units().withId(heading.unitId()),
                                    detection.at(),
                                    null,
                                    EntryChecks.Findings.of(Classification.INDEPENDENT, description, part));
                    long entryId = recorder.log(ledger, List.of(failure)).get(0);
                    answer(ledger, id, number, null, entryId);
                    return entryId;
                })
                .result();
    }

    void dismiss(long testId, long id, int number, Actor actor, @Nullable String reason) {
        tests.change(
                testId,
                actor,
                ledger -> answer(
                        ledger,
                        id,
                        waiting(heading(testId, id).id(), number).number(),
                        Texts.paragraph("reason", reason),
                        null));
    }

    private int answer(Ledger ledger, long id, int number, @Nullable String reason, @Nullable Long entryId) {
        return sql.execute(
                "update drift_detection set state = ?, answered_by = ?, answered_at = ?, reason = ?, entry_id = ? where check_id = ? and number = ?",
                entryId == null ? Detection.DISMISSED : Detection.CONFIRMED,
                ledger.actor().username(),
                ledger.now(),
                reason,
                entryId,
                id,
                number);
    }

    private Detection waiting(long id, int number) {
        Detection detection = detections(id).stream()
                .filter(one -> one.number() == number)
                .findFirst()
                .orElseThrow(
                        () -> Refusal.notFound("Drift check " + id + " proposes no failure at check " + number + "."));
        if (!detection.waits()) {
            throw Refusal.conflict(
                    "", "This proposal was already " + detection.state() + " by " + detection.answeredBy() + ".");
        }
        return detection;
    }

    List<Heading> of(long testId) {
        return sql.list(
                "select id, unit_id, name, author, created_at, (select count(*) from drift_detection where check_id = id and state = 'proposed')"
                        + " from drift_check where demonstration_id = ? order by id desc",
                row -> new Heading(
                        row.getLong(1),
                        row.getLong(2),
                        row.getString(3),
                        row.getString(4),
                        Sql.instant(row, "created_at"),
                        row.getInt(6)),
                testId);
    }

    /** The checks with a proposal that nobody has answered. */
    public List<Heading> waitingIn(long testId) {
        return of(testId).stream().filter(heading -> heading.waiting() > 0).toList();
    }

    /** The address of the check that an entry came from, if it did. */
    public @Nullable String evidenceFor(long testId, long entryId) {
        return sql.first(
                        "select check_id, number from drift_detection join drift_check on id = check_id where demonstration_id = ? and entry_id = ?",
                        row -> "tests/" + testId + "/drift/" + row.getLong(1) + "?check=" + row.getInt(2),
                        testId,
                        entryId)
                .orElse(null);
    }

    DriftView view(long testId, long id) {
        Heading heading = heading(testId, id);
        String document = document(id);
        Series series = CanonicalJson.read(document, Series.class);
        return new DriftView(
                Demonstration.withId(testId),
                heading,
                Units.of(testId).serialOf(heading.unitId()),
                series.settings(),
                series.checks(),
                detections(id),
                Sha256.hex(document));
    }

    Heading heading(long testId, long id) {
        return of(testId).stream()
                .filter(heading -> heading.id() == id)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("Test " + testId + " has no drift check " + id + "."));
    }

    List<Detection> detections(long id) {
        return sql.list("select * from drift_detection where check_id = ? order by number", Detection::read, id);
    }

    String document(long id) {
        return sql.first("select document from drift_check where id = ?", row -> row.getString(1), id)
                .orElseThrow();
    }
}
