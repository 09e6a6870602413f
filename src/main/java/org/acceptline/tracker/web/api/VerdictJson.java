package org.acceptline.tracker.web.api;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.Basis;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.FirstLogged;
import org.acceptline.core.decision.Live;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.decision.Warning;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/**
 * A verdict in the API.
 *
 * @param hours today's real operating time
 * @param exposure today's accumulated time, in the test's measure and with any acceleration
 * @param failures today's counted failures
 * @param nextAcceptHours where the test accepts if nothing else fails; null once it is decided, if the cap would refer it first, and under criteria
 * @param nextEndHours where it ends, either way, if nothing else fails
 * @param nextAcceptExposure the same as nextAcceptHours, in exposure. Usage and trials have only this
 * @param live null if no unit is running, unless criteria move with the clock
 * @param asFirstLogged null unless that is worse
 * @param criteria in the order of the terms
 */
public record VerdictJson(
        Outcome verdict,
        @Nullable Basis basis,
        BigDecimal hours,
        BigDecimal exposure,
        int failures,
        @Nullable DecidedAt decidedAt,
        @Nullable Instant decidedOn,
        @Nullable BigDecimal nextAcceptHours,
        @Nullable BigDecimal nextEndHours,
        @Nullable BigDecimal nextAcceptExposure,
        @Nullable Integer failuresToReject,
        Explanation explanation,
        List<Warning> warnings,
        @Nullable LiveJson live,
        @Nullable FirstLoggedJson asFirstLogged,
        List<ScoreJson> criteria,
        @Nullable ProgressJson period) {

    /** How one criterion stands. {@code term} is its limit, and {@code progress} what is achieved and left, in words. */
    public record ScoreJson(
            String kind,
            Outcome verdict,
            @Nullable Double achieved,
            @Nullable Instant decidedOn,
            String term,
            String progress) {
        public static List<ScoreJson> of(Verdict verdict) {
            return Stream.ofNullable(verdict.criteria())
                    .flatMap(card -> card.scores().stream())
                    .map(score -> new ScoreJson(
                            score.kind(),
                            score.outcome(),
                            score.achieved(),
                            score.ending() == null
                                    ? null
                                    : Instant.ofEpochMilli(score.ending().at()),
                            score.term(),
                            score.progress()))
                    .toList();
        }
    }

    /** How far the period has come. {@code end} is when it ended, or will if its clock runs on. */
    public record ProgressJson(
            double shareDone,
            @Nullable Instant start,
            @Nullable Instant end,
            String summary) {
        static @Nullable ProgressJson of(Verdict verdict) {
            Scorecard.Progress period = verdict.period();
            return period == null
                    ? null
                    : new ProgressJson(
                            (double) period.done() / period.length(), period.start(), period.end(), period.text());
        }
    }

    /**
     * The verdict without the corrections, voids and changes of terms that were made in mid-test.
     *
     * @param warnings what it would warn of, and today's does not
     * @param onlyExcused whether excused failures are all the difference
     */
    public record FirstLoggedJson(
            Outcome verdict,
            BigDecimal hours,
            BigDecimal exposure,
            int failures,
            List<String> changes,
            List<Warning> warnings,
            boolean onlyExcused,
            String summary) {
        static @Nullable FirstLoggedJson of(Verdict today) {
            FirstLogged first = today.asFirstLogged();
            return first == null
                    ? null
                    : new FirstLoggedJson(
                            first.verdict(),
                            Hours.of(first.operatingMillis()),
                            today.measure().of(first.totalMillis()),
                            first.failures(),
                            first.changes(),
                            first.warnings(),
                            first.onlyExcused(),
                            first.text());
        }
    }

    public record DecidedAt(BigDecimal hours, BigDecimal exposure, int failures) {
        static @Nullable DecidedAt of(Verdict verdict) {
            Decision decision = verdict.decision();
            return decision == null
                    ? null
                    : new DecidedAt(
                            Hours.of(verdict.operated().untilDecision()),
                            verdict.measure().of(decision.millis()),
                            decision.failures());
        }
    }

    /**
     * The verdict as if all running units stopped at {@code asOf}.
     *
     * @param expectedAt when the test ends if no unit stops and nothing fails; null once it is decided
     */
    public record LiveJson(
            Outcome verdict,
            @Nullable Basis basis,
            BigDecimal hours,
            BigDecimal exposure,
            BigDecimal unloggedHours,
            int failures,
            @Nullable DecidedAt decidedAt,
            @Nullable Instant decidedOn,
            @Nullable Instant expectedAt,
            int runningUnits,
            Instant asOf,
            Explanation explanation,
            List<Warning> warnings,
            List<ScoreJson> criteria,
            @Nullable ProgressJson period) {
        public static @Nullable LiveJson of(Verdict logged, ZoneId zone) {
            Live live = logged.live();
            if (live == null) {
                return null;
            }
            Verdict verdict = live.verdict();
            Decision decision = verdict.decision();
            return new LiveJson(
                    verdict.outcome(),
                    decision == null ? null : decision.basis(),
                    Hours.of(verdict.operated().millis()),
                    verdict.measure().of(verdict.totalMillis()),
                    Hours.of(verdict.operated().millis() - logged.operated().millis()),
                    verdict.failures(),
                    DecidedAt.of(verdict),
                    verdict.decidedOn(),
                    live.expectedAt(),
                    live.units(),
                    live.asOf(),
                    Explanation.ofLeading(logged, zone),
                    verdict.warnings(),
                    ScoreJson.of(verdict),
                    ProgressJson.of(verdict));
        }
    }

    public static VerdictJson of(Verdict verdict, ZoneId zone) {
        Decision decision = verdict.decision();
        Decision next = verdict.nextStop();
        Measure measure = verdict.measure();
        boolean accepts = next != null && next.outcome() == Outcome.ACCEPT;
        BigDecimal endHours = next == null ? null : Hours.ofNullable(verdict.operatedAt(next.millis()));
        return new VerdictJson(
                verdict.outcome(),
                decision == null ? null : decision.basis(),
                Hours.of(verdict.operated().millis()),
                verdict.measure().of(verdict.totalMillis()),
                verdict.failures(),
                DecidedAt.of(verdict),
                verdict.decidedOn(),
                accepts ? endHours : null,
                endHours,
                next == null || !accepts ? null : measure.of(next.millis()),
                verdict.failuresToReject(),
                Explanation.of(verdict, zone),
                verdict.warnings(),
                LiveJson.of(verdict, zone),
                FirstLoggedJson.of(verdict),
                ScoreJson.of(verdict),
                ProgressJson.of(verdict));
    }
}
