package org.acceptline.tracker.record;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toMap;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.security.KeyPair;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.life.LifeAnalysis;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.plans.TermsShown;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.evidence.Attachments;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.progress.LifeLogs;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Makes and finds records. */
@ApplicationScoped
public class Records {
    /** A record in a test's list. It is superseded from the moment that its test is reopened. */
    public record Listed(
            long id,
            String number,
            String decision,
            String signer,
            Instant signedAt,
            @Nullable Long supersedes,
            boolean superseded,
            @Nullable Instant supersededAt,
            @Nullable String supersededBecause) {}

    @Inject
    LifeLogs lives;

    private final LogStore logs;
    private final Demonstrations tests;
    private final Attachments attachments;
    private final Instance<RecordNotes> notes;
    private final Sql sql;
    private final Clock clock;
    private final String software;

    Records(
            LogStore logs,
            Demonstrations tests,
            Attachments attachments,
            Instance<RecordNotes> notes,
            Sql sql,
            Clock clock,
            @ConfigProperty(name = "quarkus.application.version") String version) {
        this.logs = logs;
        this.tests = tests;
        this.attachments = attachments;
        this.notes = notes;
        this.sql = sql;
        this.clock = clock;
        software = "Acceptline " + version;
    }

    void makeKeyOnFirstStart(@Observes @Priority(1) StartupEvent event) {
        if (sql.first("select id from installation", row -> true).isPresent()) {
            return;
        }
        KeyPair pair = SigningKey.generate();
        sql.execute(
                "insert into installation (id, organisation, private_key, public_key, records) values (1, null, ?, ?, 0) on conflict do nothing",
                pair.getPrivate().getEncoded(),
                pair.getPublic().getEncoded());
    }

    void freeze(
            Demonstration test,
            Verdict verdict,
            Assessment assessment,
            Signature signing,
            Installation installation,
            Instant now) {
        RecordHead head = head(test, verdict, assessment, signing, installation, now);
        new SignedRecord(signing.recordId(), head, file(head, installation.sign(CanonicalJson.of(head)))).persist();
    }

    /** The test as it stands, unsigned. */
    public RecordFile draft(Demonstration test) {
        Verdict verdict = tests.verdict(test, test.units());
        return file(
                head(
                        test,
                        verdict,
                        tests.assess(test, verdict, Assessment.Asked.usualFor(test.rules())),
                        null,
                        Installation.get(),
                        clock.instant()),
                null);
    }

    public List<Listed> of(long testId) {
        Map<Long, Line> reopenings = logs.current(testId, Kind.REOPENING).stream()
                .collect(toMap(line -> line.as(Entry.Reopening.class).recordId(), line -> line));
        return logs.current(testId, Kind.SIGNATURE).stream()
                .map(line -> {
                    Signature signature = line.as(Signature.class);
                    Line reopening = reopenings.get(signature.recordId());
                    return new Listed(
                            signature.recordId(),
                            Signature.numberOf(signature.recordId()),
                            signature.decision().toString(),
                            signature.signer(),
                            line.recordedAt(),
                            signature.supersedes(),
                            reopening != null,
                            reopening == null ? null : reopening.recordedAt(),
                            reopening == null
                                    ? null
                                    : reopening.as(Entry.Reopening.class).reason());
                })
                .toList();
    }

    private RecordHead head(
            Demonstration test,
            Verdict verdict,
            Assessment assessment,
            @Nullable Signature signing,
            Installation installation,
            Instant now) {
        List<RecordNotes.Section> sections = sections(feature -> feature.sectionsFor(test));
        return new RecordHead(
                RecordHead.FORMAT,
                RecordHead.versionFor(
                        logs.history(test.id(), TestSettings.ID),
                        !sections.isEmpty() || attachments.wereEverMade(test.id()) || hasNewerEntries(test),
                        test.hasTimeline(),
                        hasEntriesOfVersion5(test)),
                signing == null ? "DRAFT" : "SIGNED",
                signing == null ? null : Signature.numberOf(signing.recordId()),
                installation.organisation(),
                software,
                test.id(),
                test.isExample(),
                now,
                test.settings(),
                RecordHead.Result.of(verdict, test.settings().zone()),
                RecordHead.Statistics.of(
                        assessment,
                        TermsShown.of(
                                test.settings(),
                                test.settings().hasCriteria()
                                        ? test.units().sumUpOnTest().count()
                                        : 0),
                        LifeAnalysis.of(
                                lives.of(test),
                                assessment.trend(),
                                assessment.asked().confidence())),
                signing,
                test.logLength(),
                test.logHead(),
                test.historyAfter(),
                signing == null ? null : installation.key().publicHex(),
                sections.isEmpty() ? null : sections);
    }

    /** What the other features would put on record now. */
    public List<RecordNotes.Section> sections(Function<RecordNotes, List<RecordNotes.Section>> which) {
        return notes.stream()
                .flatMap(feature -> which.apply(feature).stream())
                .filter(section -> !section.facts().isEmpty())
                .sorted(comparing(RecordNotes.Section::title))
                .toList();
    }

    private RecordFile file(RecordHead head, @Nullable String signature) {
        return RecordFile.write(head, signature, visitor -> logs.forEachLine(head.testId(), head.logLength(), visitor));
    }

    private boolean hasNewerEntries(Demonstration test) {
        // Void ones and those only asked for count too, since their lines are in the record.
        return test.hasBurnIn() || sql.first("""
       select seq from log_line where demonstration_id = ? and kind <> 'run'
       and (kind = 'table-check' or kind = 'request' and data like '%"phase":%') limit 1""", row -> true, test.id()).isPresent();
    }

    /** Those that a test with no criteria can have. */
    private boolean hasEntriesOfVersion5(Demonstration test) {
        return sql.first("""
        select seq from log_line where demonstration_id = ? and kind <> 'run'
          and (kind = 'repair' or kind in ('outage', 'request') and data ~ 'chargeable.?":true'
               or kind = 'import' and data like '%"repeats":[%') limit 1""", row -> true, test.id()).isPresent();
    }
}
