package org.acceptline.core.life;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.logbook.Replay;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.Trend;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a test's whole log says of how its failure rate changes. No verdict depends on it.
 *
 * @param confidence of each bound, one-sided
 */
public record LifeAnalysis(
        LifeLog log,
        double confidence,
        @Nullable Trend trend,
        Fitted<Weibull> weibull,
        Fitted<Growth> growth,
        Fitted<MeanCumulative> meanCumulative) {
    static final String NOT_FOR_TRIALS = " is for continuous time or usage, so it is not fitted to trials.";

    private static final int LONGEST_LABEL = 80;
    /** That of the fact with the finding, which signed records hold. */
    public static final String LABEL = "Life analysis";

    private static final int MOST_FIXES_NAMED = 20;

    /** From nothing but the log, for a record. */
    public static LifeAnalysis of(Replay replay, double confidence) {
        LifeLog log = LifeLog.of(replay);
        return of(log, Trend.of(log.times(), replay.verdict()), confidence);
    }

    public static LifeAnalysis of(LifeLog log, @Nullable Trend trend, double confidence) {
        Measure measure = log.measure();
        return new LifeAnalysis(
                log,
                confidence,
                trend,
                measure.isTrials() ? Fitted.not("The Weibull model" + NOT_FOR_TRIALS) : Weibull.of(log, confidence),
                growthOf(log.places(), log.totalMillis(), measure, confidence),
                MeanCumulative.of(log, confidence));
    }

    static Fitted<Growth> growthOf(double[] places, long totalMillis, Measure measure, double confidence) {
        return measure.isTrials()
                ? Fitted.not("The Crow-AMSAA growth model" + NOT_FOR_TRIALS)
                : Growth.of(places, measure.toDouble(totalMillis), confidence);
    }

    public Finding finding() {
        return Finding.of(log, trend, weibull.model());
    }

    /** Whether the rate does not look constant, so that the analysis belongs in the record. */
    public boolean isFlagged() {
        return finding().isChange();
    }

    /** Whether there is more to show than the sentence. */
    public boolean hasDetail() {
        return !isTooLittle() || weibull.model() != null;
    }

    /** Whether the log is too short for a finding. A Weibull fit may still show, by its bounds, how little is known. */
    public boolean isTooLittle() {
        return finding() == Finding.TOO_LITTLE;
    }

    public String sentence() {
        return finding().sentence(log.failures().size(), growth.model());
    }

    /** What it was worked out from, and how to read its bounds. */
    public String basis() {
        Measure measure = log.measure();
        return "From the whole log: " + Words.count(log.failures().size(), "counted failure") + " in "
                + measure.text(log.totalMillis()) + ". "
                + (measure.isTrials()
                        ? "The trend tests and the mean cumulative function take trials in the order of their logged times. "
                        : "")
                + boundsText(confidence) + " None of this changes the verdict.";
    }

    static String boundsText(double confidence) {
        return "Bounds, in brackets, are each one-sided at " + Words.exactPercent(BigDecimal.valueOf(confidence)) + ".";
    }

    public List<LabelledValue> weibullFacts() {
        Weibull model = weibull.model();
        return model == null ? List.of() : model.facts(log.measure());
    }

    public List<LabelledValue> growthFacts() {
        Growth model = growth.model();
        return model == null ? List.of() : growthFacts(model, log.fixes(), log.measure());
    }

    /** The fixes have the numbers that the chart gives them. */
    static List<LabelledValue> growthFacts(Growth growth, List<LifeLog.Fix> fixes, Measure measure) {
        List<LabelledValue> facts = new ArrayList<>(growth.facts(measure));
        for (int i = 0; i < Math.min(fixes.size(), MOST_FIXES_NAMED); i++) {
            LifeLog.Fix fix = fixes.get(i);
            facts.add(new LabelledValue(
                    "Fix " + (i + 1) + ", at " + measure.text(fix.place()),
                    Words.shortened(fix.label(), LONGEST_LABEL)));
        }
        if (fixes.size() > MOST_FIXES_NAMED) {
            facts.add(new LabelledValue("Later fixes", (fixes.size() - MOST_FIXES_NAMED) + " more"));
        }
        return facts;
    }

    public List<LabelledValue> meanCumulativeFacts() {
        MeanCumulative model = meanCumulative.model();
        return model == null ? List.of() : model.facts(log.measure());
    }

    /** Why each model that is missing was not fitted. */
    public List<String> notes() {
        return Stream.of(weibull, growth, meanCumulative)
                .flatMap(fitted -> Stream.ofNullable(fitted.whyNot()))
                .toList();
    }

    /** Everything, for a record. */
    public List<LabelledValue> facts() {
        return Stream.of(
                        LabelledValue.listOf(LABEL, sentence(), "Basis", basis()),
                        weibullFacts(),
                        growthFacts(),
                        meanCumulativeFacts(),
                        LabelledValue.listOf("Not fitted", notes().isEmpty() ? null : String.join(" ", notes())))
                .flatMap(List::stream)
                .toList();
    }
}
