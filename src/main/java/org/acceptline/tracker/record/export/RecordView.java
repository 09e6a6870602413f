package org.acceptline.tracker.record.export;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.acceptline.core.criteria.DowntimeLog;
import org.acceptline.core.criteria.Lapse;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Standing;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.life.LifeAnalysis;
import org.acceptline.core.logbook.Beats;
import org.acceptline.core.logbook.BrokenLog;
import org.acceptline.core.logbook.Derived;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.FirstLog;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.MidTestChanges;
import org.acceptline.core.logbook.Press;
import org.acceptline.core.logbook.Replay;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.core.logbook.VerdictHistory;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.formats.chart.BoundsChart;
import org.acceptline.formats.chart.LifeCharts;
import org.acceptline.formats.chart.PeriodChart;
import org.acceptline.formats.chart.RiskCharts;
import org.acceptline.system.web.Formats;
import org.acceptline.tracker.evidence.AttachedFile;
import org.acceptline.tracker.record.RecordFile;
import org.acceptline.tracker.record.RecordHead;
import org.acceptline.tracker.record.RecordTerms;
import org.acceptline.tracker.record.Records;
import org.acceptline.tracker.record.WitnessStatement;
import org.acceptline.tracker.web.page.LabWords;
import org.jspecify.annotations.Nullable;

/** What a record says, worked out from its JSON alone, for the PDF and the spreadsheets. */
public final class RecordView {
    /** A correction or a void, with what it changed. */
    public record Correction(Line line, String entry, String change) {}

    /** An estimate, a declaration or the like that stands. */
    public record Declaration(Line line, String summary, String grounds) {}

    private final Replay replay = new Replay();
    private final FirstLog firstLog = new FirstLog(replay);
    private final MidTestChanges midTest = new MidTestChanges();
    private final RecordHead head;
    private final List<WitnessStatement> witnesses;
    private final @Nullable String supersession;
    private final Map<Long, String> serials = new HashMap<>();
    private final Describer describer;
    private final List<Supplier<Correction>> corrections = new ArrayList<>();
    private final SortedMap<Long, Line> declared = new TreeMap<>();
    private final Verdict verdict;
    private final DowntimeLog downtime;

    RecordView(RecordFile file, Records.@Nullable Listed listed) {
        try (InputStream json = file.json()) {
            RecordFile.Envelope envelope = RecordFile.read(json, line -> follow(Line.parse(line)));
            head = envelope.parsedHead();
            witnesses = envelope.parsedWitnesses();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (BrokenLog e) {
            throw Refusal.conflict("", "This log fails its check, so it cannot be exported. " + e.getMessage());
        }
        describer = new Describer(replay.settings(), this::serial);
        Verdict replayed = replay.verdict();
        verdict = replayed.withFirstLogged(firstLog.judge(replayed));
        downtime = replay.downtime();
        supersession = listed == null || listed.supersededAt() == null
                ? null
                : "Superseded: the test was reopened on " + Words.time(listed.supersededAt(), zone()) + ". Reason: "
                        + listed.supersededBecause();
    }

    private void follow(Line line) {
        Entry before = replay.entry(line.id());
        replay.add(line);
        midTest.add(line);
        firstLog.follow(line, before);
        Entry after = replay.entry(line.id());
        if (after instanceof TestUnit unit) {
            serials.put(line.id(), unit.serial());
        }
        if (line.revision() > 1 && !Objects.equals(Derived.toldIn(before), Derived.toldIn(after))) {
            // Put into words later, once the time zone and the serials are final.
            corrections.add(() -> correction(line, before, after));
        }
        if (after == null) {
            declared.remove(line.id());
        } else if (!((after instanceof Entry.OfUnit && !(after instanceof Entry.Repair))
                || after instanceof Press
                || after instanceof Beats
                || after instanceof TestUnit
                || after instanceof TestSettings
                || after instanceof Entry.VerdictChange)) {
            declared.put(line.id(), line);
        }
    }

    private Correction correction(Line line, @Nullable Entry before, @Nullable Entry after) {
        String change = after == null
                ? "Voided. It said: " + describer.factsText(before)
                : (before == null ? "Brought back. " : "")
                        + describer.differences(before, after).stream()
                                .map(Describer.Difference::text)
                                .collect(joining("\n"));
        return new Correction(line, Describer.title(line.kind()) + " #" + line.id(), change);
    }

    public RecordHead head() {
        return head;
    }

    public Verdict verdict() {
        return verdict;
    }

    public ZoneId zone() {
        return head.settings().zone();
    }

    public @Nullable String supersession() {
        return supersession;
    }

    /** DRAFT or SUPERSEDED; null for a record that stands. */
    public @Nullable String mark() {
        return head.signing() == null ? "DRAFT" : supersession == null ? null : "SUPERSEDED";
    }

    public String title() {
        return "Acceptance record" + (head.number() == null ? "" : " " + head.number())
                + (mark() == null ? "" : " (" + mark() + ")");
    }

    /** The signed decision, or in a draft the verdict. */
    public String headline() {
        Signature signing = head.signing();
        return signing == null
                ? head.result().figures().verdict().word() + " (not signed)"
                : signing.decision().words();
    }

    /** The rule behind the verdict, in plain words. */
    public String rule() {
        Explanation explanation = head.result().explanation();
        boolean undecided = head.result().figures().verdict() == Outcome.CONTINUE;
        return (undecided && head.signing() != null
                        ? "The test had met no boundary when it was closed."
                        : explanation.summary())
                + Stream.of(explanation.criticalTime(), explanation.laterFailures())
                        .filter(Objects::nonNull)
                        .map(more -> " " + more)
                        .collect(joining());
    }

    public @Nullable String shown() {
        return Assessment.shown(verdict);
    }

    public FirstPage firstPage() {
        return FirstPage.of(this);
    }

    public RecordFacts facts() {
        return new RecordFacts(this, replay);
    }

    /** The sentences that were checked against the contract, less those that the table of criteria has. */
    public String termsText() {
        List<String> sentences = new ArrayList<>(head.settings().sentences());
        verdict.scores().forEach(score -> sentences.remove(score.term()));
        return String.join(" ", sentences);
    }

    public DowntimeLog downtime() {
        return downtime;
    }

    public String why(Lapse lapse) {
        Long id = lapse.entryId();
        return Describer.why(lapse, id == null ? null : replay.entry(id));
    }

    public @Nullable PeriodChart periodChart() {
        return PeriodChart.of(verdict, downtime, zone());
    }

    RecordTerms terms() {
        return new RecordTerms(head, replay, verdict, declared.values(), midTest);
    }

    public Measure measure() {
        return verdict.measure();
    }

    /** The heading of a failure's place. */
    public String placeLabel() {
        return LabWords.placeLabel(measure(), "Test hour");
    }

    /** A run's hours, usage or trials, and under acceleration what they count as. */
    public String amount(Run run) {
        return describer.amount(run)
                + (run.inBurnIn()
                        ? ", burn-in"
                        : measure().isAccelerated()
                                ? " = " + measure().text(run.run().exposure())
                                : "");
    }

    public List<Evidence.UnitTotal> units() {
        return replay.unitTotals();
    }

    public String serial(long unitId) {
        return serials.getOrDefault(unitId, "unit #" + unitId);
    }

    /** Each with only the hours that count. */
    SortedMap<Long, Run> runs() {
        SortedMap<Long, Run> runs = new TreeMap<>();
        replay.current(Run.class).forEach((id, run) -> runs.compute(id, (key, none) -> run.asCounted()));
        return runs;
    }

    /** A failure at its place in accumulated time. */
    public record PlacedFailure(long id, String serial, Failure entry, long place, List<LabelledValue> findings) {}

    /** Every failure, counted or not, in order of time. */
    public List<PlacedFailure> failures() {
        AccumulatedTime timeline = replay.timeline();
        Set<String> ownColumns = Set.of("Unit", "Time", "Classification", "Description");
        return replay.current(Failure.class).entrySet().stream()
                .sorted(comparing(failure -> failure.getValue().at()))
                .map(failure -> new PlacedFailure(
                        failure.getKey(),
                        serial(failure.getValue().unitId()),
                        failure.getValue(),
                        timeline.accumulatedAt(failure.getValue().at().toEpochMilli()),
                        describer.facts(failure.getValue()).entrySet().stream()
                                .filter(fact -> !ownColumns.contains(fact.getKey()))
                                .map(fact -> new LabelledValue(fact.getKey(), fact.getValue()))
                                .toList()))
                .toList();
    }

    public List<VerdictHistory.Item> history() {
        return replay.history().items();
    }

    /** Where the decision stands, if that is no longer where the history's last line put it. */
    public @Nullable String movedPoint() {
        String now = Standing.of(verdict).text();
        return verdict.decision() == null
                        || history().isEmpty()
                        || history()
                                .get(history().size() - 1)
                                .change()
                                .to()
                                .text()
                                .equals(now)
                ? null
                : now;
    }

    public List<Correction> corrections() {
        return corrections.stream().map(Supplier::get).toList();
    }

    public List<Declaration> declarations() {
        return declared.values().stream()
                .filter(line -> line.kind() != Kind.ATTACHMENT)
                .filter(line -> line.seq() < head.logLength() || head.signing() == null)
                .map(line -> new Declaration(
                        line, describer.summary(line.as(Entry.class)), Describer.detail(line.as(Entry.class))))
                .toList();
    }

    public RecordEvidence evidence() {
        return new RecordEvidence(
                zone(),
                witnesses,
                declared.values().stream()
                        .filter(line -> line.kind() == Kind.ATTACHMENT)
                        .map(AttachedFile::of)
                        .toList(),
                serials);
    }

    /** The class that colours the headline. */
    public String style() {
        return head.signing() == null
                ? Formats.style(head.result().figures().verdict())
                : head.signing().decision().toString();
    }

    public RiskCharts riskCharts() {
        return RiskCharts.of(Risks.of(verdict.rules()));
    }

    /** The record has one only if a trend was flagged when it was made. */
    public @Nullable String lifeFinding() {
        return head.statistics().facts().stream()
                .filter(fact -> fact.label().equals(LifeAnalysis.LABEL))
                .map(LabelledValue::value)
                .findFirst()
                .orElse(null);
    }

    public List<LifeCharts.Titled> lifeCharts() {
        return lifeFinding() == null
                ? List.of()
                : LifeCharts.of(LifeAnalysis.of(
                                replay, head.statistics().confidence().doubleValue()))
                        .titled();
    }

    public @Nullable String boundsChart() {
        return BoundsChart.of(verdict.byPlan(), head.statistics().confidence().doubleValue());
    }
}
