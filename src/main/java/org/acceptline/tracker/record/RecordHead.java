package org.acceptline.tracker.record;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.Basis;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.decision.Warning;
import org.acceptline.core.life.LifeAnalysis;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.plans.TermsShown;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * All of a JSON record but its log and its signature. The component names are the format: add to them, never rename.
 *
 * @param number null in a draft, like the signing and the key
 * @param logHead the hash of the log's last line, through which the signature covers the whole log
 * @param historyAfter how many lines the log had before changes of verdict were kept in it; null in version 1
 * @param sections what other features put on record; null if there is nothing
 */
public record RecordHead(
        String format,
        int formatVersion,
        String status,
        @Nullable String number,
        @Nullable String organisation,
        String software,
        long testId,
        boolean example,
        Instant madeAt,
        TestSettings settings,
        Result result,
        Statistics statistics,
        @Nullable Signature signing,
        long logLength,
        String logHead,
        @Nullable Long historyAfter,
        @Nullable String publicKey,
        @Nullable List<RecordNotes.Section> sections) {

    static final String FORMAT = "acceptline-record";
    static final int VERSION = 5;

    /** The lowest version that holds it, so that older releases verify what they can. It takes each revision of the settings. */
    static int versionFor(
            List<Line> settings, boolean hasNewerEntries, boolean hasTimeline, boolean hasEntriesOfVersion5) {
        if (hasEntriesOfVersion5
                || settings.stream()
                        .anyMatch(line -> line.as(TestSettings.class).criteria() != null)) {
            return VERSION;
        } else if (hasTimeline) {
            return 4;
        }
        return hasNewerEntries
                        || settings.stream()
                                .map(line -> line.as(TestSettings.class))
                                .anyMatch(one ->
                                        one.exposure() != null || one.conditions() != null || one.retest() != null)
                ? 3
                : 2;
    }

    public List<RecordNotes.Section> sectionsOrNone() {
        return sections == null ? List.of() : sections;
    }

    public List<String> warningsTold() {
        return result.warnings().stream()
                .map(warning -> warning.told(signing != null))
                .toList();
    }

    /** The verdict in figures, which a replay must give again, and in the words that the signer saw. */
    public record Result(Figures figures, Explanation explanation, List<Warning> warnings) {
        static Result of(Verdict verdict, ZoneId zone) {
            return new Result(Figures.of(verdict), Explanation.of(verdict, zone), verdict.warnings());
        }
    }

    /** The risks, bounds and trend in words, and the confidence that the bounds have. */
    public record Statistics(BigDecimal confidence, List<LabelledValue> facts) {
        static Statistics of(Assessment assessment, TermsShown criteria, LifeAnalysis life) {
            return new Statistics(
                    BigDecimal.valueOf(assessment.asked().confidence()),
                    Stream.of(
                                    criteria.facts(),
                                    assessment.facts(),
                                    life.isFlagged() ? life.facts() : List.<LabelledValue>of())
                            .flatMap(List::stream)
                            .toList());
        }
    }

    /** Hours are real. A test that is not in plain hours also has its exposure, with the name of its measure. */
    public record Figures(
            Outcome verdict,
            @Nullable Basis basis,
            BigDecimal hours,
            int failures,
            @Nullable BigDecimal decidedAtHours,
            @Nullable Integer decidedAtFailures,
            @Nullable Instant decidedOn,
            @Nullable String measure,
            @Nullable BigDecimal exposure,
            @Nullable BigDecimal decidedAtExposure,
            @Nullable List<CriterionFigures> criteria) {
        static Figures of(Verdict verdict) {
            Decision decision = verdict.decision();
            Measure measure = verdict.measure();
            boolean plain = measure.isPlain();
            return new Figures(
                    verdict.outcome(),
                    decision == null ? null : decision.basis(),
                    Hours.of(verdict.operated().millis()),
                    verdict.failures(),
                    decision == null ? null : Hours.of(verdict.operated().untilDecision()),
                    decision == null ? null : decision.failures(),
                    verdict.decidedOn(),
                    plain ? null : measure.name(),
                    plain ? null : measure.of(verdict.totalMillis()),
                    plain || decision == null ? null : measure.of(decision.millis()),
                    verdict.criteria() == null
                            ? null
                            : verdict.criteria().scores().stream()
                                    .map(CriterionFigures::of)
                                    .toList());
        }

        String text() {
            String symbol = " " + Measure.named(measure).symbol();
            return verdict
                    + (basis == null
                            ? ""
                            : " by " + basis.words() + " at " + (measure == null ? decidedAtHours : decidedAtExposure)
                                    + symbol + " with " + decidedAtFailures + " counted")
                    + " (" + requireNonNullElse(exposure, hours) + symbol + " and "
                    + Words.count(failures, "counted failure") + " in all)";
        }

        /** With each criterion's figure too. */
        String fullText() {
            return text()
                    + (criteria == null
                            ? ""
                            : criteria.stream().map(CriterionFigures::text).collect(joining(", ", "; ", "")));
        }
    }

    /** One criterion, with what it achieved to nine figures. */
    public record CriterionFigures(
            String kind, Outcome verdict, @Nullable BigDecimal achieved) {
        static CriterionFigures of(Scorecard.Score score) {
            return new CriterionFigures(
                    score.kind(),
                    score.outcome(),
                    score.achieved() == null
                            ? null
                            : Hours.plain(BigDecimal.valueOf(score.achieved()).round(new MathContext(9))));
        }

        String text() {
            return kind + " " + verdict + (achieved == null ? "" : " with " + achieved.toPlainString());
        }
    }

    long linesWithoutHistory() {
        return requireNonNullElse(historyAfter, logLength);
    }

    public String fingerprint() {
        return new SigningKey(requireNonNull(publicKey)).fingerprint();
    }
}
