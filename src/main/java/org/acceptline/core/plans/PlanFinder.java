package org.acceptline.core.plans;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Turns a contract's sentence into the plans that fit a lab. Every plan gives the confidence. The best is the one that good
 * equipment should finish soonest, among those that pass it as often as was asked; failing that, the one that passes it most.
 */
public final class PlanFinder {
    /** Past so many failures a design takes too long for a form, and the planning page makes it. */
    private static final int MOST_FAILURES_DESIGNED = 100;

    private final Sizing sizing;
    private final Assurance assurance;
    private final Capacity capacity;

    private PlanFinder(Sizing sizing, Assurance assurance, Capacity capacity) {
        this.sizing = sizing;
        this.assurance = assurance;
        this.capacity = capacity;
    }

    /** For a checked MTBF, in the capacity's measure. */
    public static Advice forMtbf(BigDecimal mtbf, Assurance assurance, Capacity capacity) {
        return new PlanFinder(new MtbfSizing(mtbf, assurance, capacity), assurance, capacity).find();
    }

    public static Advice forTrials(@Nullable BigDecimal reliability, Assurance assurance, Capacity capacity) {
        return new PlanFinder(
                        new TrialSizing(TrialPlans.share("reliability", reliability), assurance, capacity),
                        assurance,
                        capacity)
                .find();
    }

    public static Advice forLife(@Nullable BigDecimal reliability, Life life, Assurance assurance, Capacity capacity) {
        Sizing sizing = new LifeSizing(
                TrialPlans.share("reliability", reliability),
                life.checkedGoal(capacity.measure()),
                life.checkedShape(),
                assurance,
                capacity);
        return new PlanFinder(sizing, assurance, capacity).find();
    }

    private Advice find() {
        Offer shortest = sizing.fixed(0);
        if (!fits(shortest)) {
            return advice(
                    List.of(),
                    Shortfall.of(
                            "No plan fits. The shortest, which allows no failure, needs", shortest, sizing, capacity));
        }
        // Each failure allowed makes the plan longer, and kinder to good equipment.
        Offer kind = shortest;
        Offer kindestThatFits = shortest;
        int allowed = 0;
        while (!isKind(kind) && allowed < sizing.mostAllowed()) {
            kind = sizing.fixed(++allowed);
            kindestThatFits = fits(kind) ? kind : kindestThatFits;
        }
        Sizing.Sequential design = allowed > 0 && allowed <= MOST_FAILURES_DESIGNED && isKind(kind)
                ? sizing.sequential(capacity.exposureEach() * capacity.units())
                : null;
        List<Offer> offers = new ArrayList<>();
        if (design != null) {
            offers.add(design.practical()
                    .because("It passes good equipment " + assurance.passText()
                            + " of the time or more, and ends early if the equipment is clearly good or bad. "
                            + saving(design)));
        }
        if (!kindestThatFits.equals(shortest)) {
            offers.add(kindestThatFits.because(
                    isKind(kindestThatFits)
                            ? "The shortest plan of fixed length that passes good equipment " + assurance.passText()
                                    + " of the time. Its end is known from the start."
                            : "No plan of fixed length that fits gives good equipment a better chance."));
        }
        offers.add(shortest.because(
                isKind(shortest)
                        ? "No plan is shorter, and it passes good equipment " + assurance.passText()
                                + " of the time or more."
                        : offers.isEmpty()
                                ? "There is no room for a plan that allows a failure."
                                : "No plan is shorter, but a single failure rejects."));
        offers.sort(Comparator.comparingDouble(offer -> isKind(offer) ? offer.expected() : Double.POSITIVE_INFINITY));
        Offer fewer = sizing.withFewerUnits(capacity.exposureEach());
        if (fewer != null) {
            offers.add(fewer.because("The fewest units that can do it in the time."));
        }
        boolean lacks = design == null && isKind(kind) && !fits(kind);
        return advice(
                offers,
                lacks
                        ? Shortfall.of(
                                "To pass good equipment " + assurance.passText() + " of the time takes",
                                kind,
                                sizing,
                                capacity)
                        : null);
    }

    private boolean fits(Offer offer) {
        return offer.longest() <= capacity.exposureEach() * offer.units();
    }

    private boolean isKind(Offer offer) {
        return offer.risks().producer() <= assurance.producerRisk().doubleValue();
    }

    private String saving(Sizing.Sequential design) {
        Offer longer = design.unlimited();
        double saved = 1 - longer.worstExpected() / design.practical().worstExpected();
        return saved < 0.001 || longer.longest() <= design.practical().longest()
                ? "A longer limit would save nothing."
                : "A limit of " + length(longer.longest(), longer.units()) + " would save " + Words.percent(saved)
                        + " of the length expected at worst.";
    }

    private Advice advice(List<Offer> offers, @Nullable Shortfall shortfall) {
        Acceleration model = capacity.acceleration();
        return new Advice(
                sizing.requirementText() + " at " + Words.exactPercent(assurance.confidence()) + " confidence",
                sizing.goodText(),
                model == null ? null : model.text(),
                offers.stream().map(this::choice).toList(),
                shortfall);
    }

    private Advice.Choice choice(Offer offer) {
        long units = offer.units();
        double each = capacity.realEach(offer.longest(), units);
        Measure measure = capacity.measure();
        String eachText = measure.isTrials()
                ? measure.roughText(offer.longest()) + " in all"
                : measure.format(Hours.plain(BigDecimal.valueOf(each * (1 - 1e-12))
                                .round(new MathContext(each < 1000 ? 4 : (int) Math.log10(each) + 1, RoundingMode.UP))))
                        + (units == 1 ? " on 1 unit" : " on each of " + Words.count(units, "unit"));
        return new Advice.Choice(
                offer.plan(),
                offer.title(),
                offer.why(),
                length(offer.longest(), units),
                length(offer.expected(), units),
                eachText,
                new Advice.Figures(
                        offer.goodPasses(),
                        offer.risks().consumer(),
                        units,
                        offer.longest(),
                        offer.expected(),
                        each,
                        capacity.daysFor(offer.longest(), units),
                        capacity.daysFor(offer.expected(), units)));
    }

    /** In days if the lab's pace is known, and otherwise in what its units really run between them. */
    private String length(double exposure, long units) {
        Double days = capacity.daysFor(exposure, units);
        return days != null ? Capacity.daysText(days) : capacity.measure().roughText(exposure / capacity.factor());
    }
}
