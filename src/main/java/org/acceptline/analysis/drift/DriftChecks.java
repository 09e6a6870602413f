package org.acceptline.analysis.drift;

import static java.util.Collections.frequency;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.rig.EntryChecks;
import org.acceptline.tracker.rig.EntryRecorder;
import org.acceptline.tracker.web.page.PageNotes;
import org.jspecify.annotations.Nullable;

/** Stores drift checks and answers their proposals. Callers bring the transaction. */
@ApplicationScoped
public class DriftChecks implements PageNotes {
    /** Of a noisy series only the first detections are proposed. */
    static final int MOST_PROPOSALS = 50;

    private static final String DETECTIONS_OF_A_TEST =
            "select d from DriftDetection d, DriftCheck c where c.id = d.checkId and c.demonstrationId = ?1";

    public record Heading(
            long id,
            long unitId,
            String name,
            String author,
            Instant createdAt,
            int waiting,
            int confirmed,
            int dismissed,
            int voided) {
        /** Of the episodes that were first detected in it, by how they stand. */
        private static Heading of(
                long id, long unitId, String name, String author, Instant createdAt, List<String> states) {
            return new Heading(
                    id,
                    unitId,
                    name,
                    author,
                    createdAt,
                    frequency(states, Detection.PROPOSED),
                    frequency(states, Detection.CONFIRMED),
                    frequency(states, Detection.DISMISSED),
                    frequency(states, Detection.VOIDED));
        }
    }

    @Inject
    Demonstrations tests;

    @Inject
    Sql sql;

    @Inject
    LogStore logs;

    @Inject
    Clock clock;

    public long add(long testId, Actor actor, @Nullable String serial, @Nullable String name, Series series) {
        String checkedName = Texts.name("name", name);
        List<Detector.Check> checks = series.checks();
        String document = CanonicalJson.streamed(series);
        return tests.change(testId, actor, ledger -> {
                    DriftCheck stored =
                            new DriftCheck(ledger, ledger.units().named("unit", serial), checkedName, document);
                    Times.past("series[0].at", checks.get(0).at(), ledger.now());
                    Times.past(
                            "series[" + (checks.size() - 1) + "].at",
                            checks.get(checks.size() - 1).at(),
                            ledger.now());
                    stored.persist();
                    new UnitEpisodes(ledger, stored.unitId).add(stored, checks);
                    countOpen(testId);
                    return stored.id;
                })
                .result();
    }

    /** Adds a check for each unit in a file, and gives their ids. That of the unit which was named comes first. */
    List<Long> addFile(long testId, Actor actor, DriftUpload upload, Path file, List<String> notes) {
        Demonstration test = Demonstration.beforeLocking(testId);
        Map<String, Series> byUnit = new SeriesFiles(
                        file, upload.options(), upload.start(), test.settings().zone(), clock.instant())
                .read(upload.settings(), upload.unit(), serialsOf(test.units()));

        return byUnit.entrySet().stream()
                .map(one -> add(
                        testId,
                        actor,
                        one.getKey(),
                        upload.name(),
                        one.getValue().noting(notes)))
                .toList();
    }

    private static SeriesFiles.Serials serialsOf(Units units) {
        return new SeriesFiles.Serials(
                serial -> units.find(serial).isPresent(),
                serial -> units.named("unit", serial).serial());
    }

    /** Logs the failure, with the evidence in its description, and gives its entry's id. */
    long confirm(long testId, long id, int number, Actor actor, @Nullable String part) {
        return tests.change(testId, actor, ledger -> {
                    DriftCheck check = DriftCheck.of(testId, id);
                    DriftDetection detection = waiting(id, number);
                    UnitEpisodes episodes = new UnitEpisodes(ledger, check.unitId);
                    episodes.requireNoFailureFor(detection);
                    String description = "Drifted out of specification: " + check.name + ". At check " + number
                            + " of drift check " + id
                            + " the statistic was " + Words.figure(detection.statistic) + ", over the threshold of "
                            + Words.figure(detection.threshold)
                            + ". Evidence SHA-256 " + Sha256.hex(check.document);
                    Failure failure = EntryChecks.of(ledger)
                            .failure(
                                    ledger.units().withId(check.unitId),
                                    detection.at,
                                    null,
                                    EntryChecks.Findings.of(Classification.INDEPENDENT, description, part));
                    long entryId = EntryRecorder.log(ledger, List.of(failure)).get(0);
                    episodes.settleAround(detection.answer(ledger, entryId, null));
                    countOpen(testId);
                    return entryId;
                })
                .result();
    }

    void dismiss(long testId, long id, int number, Actor actor, @Nullable String reason) {
        tests.change(testId, actor, ledger -> {
            waiting(DriftCheck.of(testId, id).id, number).answer(ledger, null, Texts.paragraph("reason", reason));
            countOpen(testId);
            return number;
        });
    }

    /** Makes a proposal of one that was dismissed or taken for a repeat, or whose failure was voided. */
    void reopen(long testId, long id, int number, Actor actor) {
        tests.change(testId, actor, ledger -> {
            DriftDetection detection = detection(DriftCheck.of(testId, id).id, number);
            boolean stands = standing(testId, detection).stands();
            if (stands && detection.repeatsCheck == null) {
                throw Refusal.conflict("", "This is " + detection.state + ", so it cannot be proposed again.");
            }
            DriftDetection first = detection.first();
            if (stands && first.episode().overlaps(detection.episode())) {
                throw Refusal.conflict(
                        "", "The unit was already out of bounds then, by drift check " + first.checkId + ".");
            }
            detection.reopen(ledger);
            countOpen(testId);
            return number;
        });
    }

    /** Kept in the test's own row, so that the dashboard needs no query for it. */
    private void countOpen(long testId) {
        DriftDetection.flush();
        sql.execute("""
                update demonstration t set open_proposals = (
                    select count(*) from drift_check c join drift_detection d on d.check_id = c.id
                    where c.demonstration_id = t.id and d.state = 'proposed')
                where id = ?""", testId);
    }

    private static DriftDetection detection(long id, int number) {
        return DriftDetection.<DriftDetection>findByIdOptional(new DriftDetection.Key(id, number))
                .orElseThrow(
                        () -> Refusal.notFound("Drift check " + id + " proposes no failure at check " + number + "."));
    }

    private static DriftDetection waiting(long id, int number) {
        DriftDetection detection = detection(id, number);
        if (!detection.state.equals(Detection.PROPOSED)) {
            throw Refusal.conflict(
                    "",
                    detection.repeatsCheck != null
                            ? String.valueOf(detection.reason)
                            : "This proposal was already " + detection.state + " by " + detection.answeredBy + ".");
        }
        return detection;
    }

    /** Without their documents, which can be large. */
    List<Heading> of(long testId) {
        Map<Long, List<String>> states =
                DriftDetection.<DriftDetection>list(DETECTIONS_OF_A_TEST + " and d.repeatsCheck is null", testId)
                        .stream()
                        .collect(groupingBy(
                                one -> one.checkId,
                                mapping(one -> standing(testId, one).state(), toList())));
        return sql.list(
                "select id, unit_id, name, author, created_at from drift_check where demonstration_id = ? order by id desc",
                row -> Heading.of(
                        row.getLong("id"),
                        row.getLong("unit_id"),
                        row.getString("name"),
                        row.getString("author"),
                        Sql.instant(row, "created_at"),
                        states.getOrDefault(row.getLong("id"), List.of())),
                testId);
    }

    @Override
    public List<Note> aboutTest(Demonstration test) {
        return test.signedAs() != null
                ? List.of()
                : sql.list(
                        """
                select c.id, c.name, count(*) from drift_check c join drift_detection d on d.check_id = c.id
                where c.demonstration_id = ? and d.state = 'proposed' group by c.id order by c.id desc""",
                        row -> new Note(
                                "The drift check ",
                                row.getString("name"),
                                "tests/" + test.id() + "/drift/" + row.getLong("id"),
                                " proposes " + Words.count(row.getLong("count"), "failure")
                                        + ", not counted unless a tester confirms."),
                        test.id());
    }

    @Override
    public List<Note> aboutEntry(long testId, long entryId) {
        return DriftDetection.<DriftDetection>list(DETECTIONS_OF_A_TEST + " and d.entryId = ?2", testId, entryId)
                .stream()
                .map(found -> new Note(
                        "",
                        "The drift check that found it",
                        "tests/" + testId + "/drift/" + found.checkId + "?check=" + found.number,
                        ""))
                .toList();
    }

    DriftView view(long testId, long id) {
        DriftCheck check = DriftCheck.of(testId, id);
        Series series = check.series();
        Demonstration test = Demonstration.withId(testId);
        List<Detection> detections = DriftDetection.<DriftDetection>list("checkId = ?1 order by number", id).stream()
                .map(one -> shown(testId, one))
                .toList();
        List<String> states = detections.stream()
                .filter(one -> !one.repeats())
                .map(one -> one.episode().state())
                .toList();
        return new DriftView(
                test,
                Heading.of(id, check.unitId, check.name, check.author, check.createdAt, states),
                test.units().serialOf(check.unitId),
                series,
                series.checks(),
                detections,
                Sha256.hex(check.document));
    }

    /** A repeat is stored as dismissed by whoever sent it, though nobody has answered it. */
    private Detection shown(long testId, DriftDetection one) {
        boolean repeat = one.repeatsCheck != null;
        return new Detection(
                one.number,
                one.at,
                one.statistic,
                one.threshold,
                repeat ? Detection.REPEATED : one.state,
                repeat ? null : one.answeredBy,
                repeat ? null : one.answeredAt,
                one.reason,
                one.entryId,
                standing(testId, one));
    }

    private Detection.DriftEpisode standing(long testId, DriftDetection detection) {
        DriftDetection first = detection.first();
        boolean voided =
                first.entryId != null && logs.latest(testId, first.entryId).voided();
        return new Detection.DriftEpisode(
                first.checkId,
                first.number,
                first.at,
                detection.endedAt,
                voided ? Detection.VOIDED : first.state,
                first.answeredBy,
                first.reason,
                first.entryId,
                first.earlierAnswers);
    }
}
