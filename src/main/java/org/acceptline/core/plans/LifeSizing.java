package org.acceptline.core.plans;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.LongUnaryOperator;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Plans for a reliability R at a goal life t₀, with a known Weibull shape β. Each unit is one trial of length t, which it
 * passes with chance R^((t/t₀)^β), so a longer trial needs fewer units.
 */
record LifeSizing(BigDecimal reliability, BigDecimal goal, double shape, Assurance assurance, Capacity capacity)
        implements Sizing {
    private static final MathContext UP = new MathContext(4, RoundingMode.UP);

    @Override
    public String requirementText() {
        return text(Words.exactPercent(reliability));
    }

    @Override
    public String goodText() {
        return text(Words.reliability(
                Math.pow(reliability.doubleValue(), 1 / assurance.ratio().doubleValue()), reliability.doubleValue()));
    }

    private String text(String share) {
        return share + " reliability at a life of " + capacity.measure().format(goal);
    }

    @Override
    public int mostAllowed() {
        return (int) Math.min(Aim.MOST_FAILURES, capacity.units() - 1);
    }

    @Override
    public Offer fixed(int allowed) {
        return offer(capacity.units(), allowed);
    }

    @Override
    public @Nullable Offer withFewerUnits(double exposureEach) {
        double units = unitsFor(0, exposureEach);
        return Double.isFinite(exposureEach) && units < capacity.units() ? offer((long) units, 0) : null;
    }

    @Override
    public double unitsFor(Offer offer, double exposureEach) {
        return unitsFor(offer.plan().accept().size() - 1, exposureEach);
    }

    /** With no failure allowed, ⌈ln(1 − C) / ((t/t₀)^β ln R)⌉. */
    private double unitsFor(int allowed, double exposureEach) {
        // What is offered is rounded up to four figures, and must still fit.
        LongUnaryOperator fits =
                units -> realEach(units, allowed).doubleValue() * capacity.factor() <= exposureEach ? 1 : 0;
        return fits.applyAsLong(Amounts.MOST_TRIALS) == 0
                ? Double.POSITIVE_INFINITY
                : (double) AccumulatedTime.firstReaching(1, fits, allowed + 1L, Amounts.MOST_TRIALS);
    }

    /** How long each unit really runs, for so many of them to give the confidence. */
    private BigDecimal realEach(long units, int allowed) {
        double fails = BetaDistribution.of(allowed + 1.0, (double) (units - allowed))
                .inverseCumulativeProbability(assurance.confidence().doubleValue());
        double lives = Math.pow(Math.log1p(-fails) / Math.log(reliability.doubleValue()), 1 / shape);
        return Hours.plain(BigDecimal.valueOf(goal.doubleValue() * lives / capacity.factor())
                .round(new MathContext(12))
                .round(UP));
    }

    private Offer offer(long units, int allowed) {
        BigDecimal real = realEach(units, allowed);
        double exposure = real.doubleValue() * capacity.factor();
        double logSurvives = Math.pow(exposure / goal.doubleValue(), shape) * Math.log(reliability.doubleValue());
        BigDecimal bad = BigDecimal.valueOf(-Math.expm1(logSurvives)).round(new MathContext(12));
        Plan.FailureChances chances = new Plan.FailureChances(
                Hours.plain(BigDecimal.valueOf(
                                -Math.expm1(logSurvives / assurance.ratio().doubleValue()))
                        .round(new MathContext(4, RoundingMode.DOWN))),
                Hours.plain(bad.round(UP).compareTo(BigDecimal.ONE) < 0 ? bad.round(UP) : bad));
        Acceleration model = capacity.acceleration();
        String length = capacity.measure().format(real);
        String failures = allowed == 0 ? "no failure" : "up to " + Words.count(allowed, "failure");
        Plan plan = TrialPlans.fixed(
                "life test",
                units,
                allowed,
                chances,
                "One trial is one new unit run for " + length + (model == null ? "" : " under stress")
                        + ", and it passes if the unit survives. "
                        + "With " + failures + " in " + Words.count(units, "trial") + ", this shows "
                        + requirementText() + " at "
                        + Words.exactPercent(assurance.confidence()) + " confidence, if the Weibull shape is "
                        + Words.figure(shape) + "."
                        + (model == null
                                ? ""
                                : " The risks hold only if the factor is right too. " + model.text() + "."));
        return new Offer(
                Words.count(units, "unit") + " for " + length + " each, " + failures,
                "",
                Risks.of(Rules.ofTrials(plan)),
                exposure,
                units,
                true);
    }
}
