package org.acceptline.core.plans;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/** Plans for a mean time or usage between failures. */
record MtbfSizing(BigDecimal mtbf, Assurance assurance, Capacity capacity) implements Sizing {
    /** Risks are worked out at this MTBF and scaled, so that a plan too long for any test can still be measured. */
    private static final long HOURS = 1000;

    @Override
    public String requirementText() {
        return text(capacity.measure().format(mtbf));
    }

    @Override
    public String goodText() {
        return text(
                capacity.measure().roughText(mtbf.multiply(assurance.ratio()).doubleValue()));
    }

    private String text(String amount) {
        return capacity.measure().asMtbf(amount);
    }

    @Override
    public Offer fixed(int allowed) {
        return offer(
                Offer.fixedTitle(allowed),
                FormulaPlans.fixedLength(assurance.confidence(), (long) allowed, assurance.ratio()));
    }

    @Override
    public @Nullable Sequential sequential(double most) {
        Aim aim = Aim.of(assurance.ratio(), assurance.producerRisk(), assurance.consumerRisk());
        BigDecimal limit = BigDecimal.valueOf(
                        Math.min(Designer.practicalMultiple(aim).doubleValue(), most / mtbf.doubleValue()))
                .setScale(4, RoundingMode.DOWN);
        return limit.compareTo(Designer.shortestMultiple(aim)) < 0
                ? null
                : new Sequential(designed(aim.designRecipe(limit)), designed(aim.designRecipe(null)));
    }

    private Offer designed(String recipe) {
        return offer(SEQUENTIAL, PlanInput.named(recipe, step -> {}));
    }

    private Offer offer(String title, Plan plan) {
        return new Offer(
                title,
                "",
                Risks.of(Rules.tableOnly(plan, HOURS * Hours.MILLIS)),
                mtbf.doubleValue() / HOURS,
                capacity.units(),
                false);
    }
}
