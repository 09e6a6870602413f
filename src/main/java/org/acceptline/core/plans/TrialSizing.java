package org.acceptline.core.plans;

import java.math.BigDecimal;
import java.math.MathContext;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Plans for a reliability in pass/fail trials. */
record TrialSizing(BigDecimal reliability, Assurance assurance, Capacity capacity) implements Sizing {
    @Override
    public String requirementText() {
        return Words.exactPercent(reliability) + " reliability";
    }

    @Override
    public String goodText() {
        return Words.reliability(1 - good().doubleValue(), reliability.doubleValue()) + " reliability";
    }

    private BigDecimal bad() {
        return BigDecimal.ONE.subtract(reliability);
    }

    private BigDecimal good() {
        return bad().divide(assurance.ratio(), MathContext.DECIMAL64);
    }

    @Override
    public Offer fixed(int allowed) {
        return offer(
                allowed == 0 ? "Success run, no failure" : Offer.fixedTitle(allowed),
                "",
                TrialPlans.successRun(reliability, assurance.confidence(), allowed, assurance.ratio()));
    }

    @Override
    public @Nullable Sequential sequential(double most) {
        TrialAim aim = TrialAim.of(good(), bad(), assurance.producerRisk(), assurance.consumerRisk());
        long limit = Math.min((long) most, Designer.practicalTrials(aim));
        if (limit < aim.fixedTrials()) {
            return null;
        }
        String recipe = "designed-trials:" + good() + ":" + bad() + ":" + assurance.producerRisk() + ":"
                + assurance.consumerRisk();
        Plan plan = PlanInput.named(recipe + ":" + limit, step -> {});
        String wald = "At worst it expects " + worstText(plan) + "; Wald's lines for the same risks expect "
                + worstText(TrialPlans.wald(aim)) + ", and have no end.";
        return new Sequential(
                offer(SEQUENTIAL, wald, plan), offer(SEQUENTIAL, "", PlanInput.named(recipe, step -> {})));
    }

    private static String worstText(Plan plan) {
        return Measure.TRIALS.roughText(Risks.of(Rules.ofTrials(plan)).worstExpectedHours());
    }

    private Offer offer(String title, String why, Plan plan) {
        return new Offer(title, why, Risks.of(Rules.ofTrials(plan)), 1, capacity.units(), false);
    }
}
