package org.acceptline.analysis.planning;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.acceptline.core.decision.Cap;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.plans.Aim;
import org.acceptline.core.plans.Capacity;
import org.acceptline.core.plans.Designer;
import org.acceptline.core.plans.NamedPlans;
import org.acceptline.core.plans.PlanInput;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.formats.chart.RiskCharts;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Progress;
import org.acceptline.tracker.terms.ExposureInput;
import org.jspecify.annotations.Nullable;

/** Plans side by side for one requirement and one lab. */
public record PlanComparison(
        List<Candidate> candidates,
        RiskCharts charts,
        List<String> notes,
        @Nullable String saving) {

    /** A length of test in its measure, with what they come to in the lab. */
    public record Length(double amount, String text, String days, String cost) {}

    /** A plan, and the query that starts a test on it. */
    public record Candidate(String title, Plan plan, Risks risks, List<Length> lengths, String start) {

        public String upper() {
            return risks.rules().measure().roughText(risks.rules().upperMtbf());
        }

        public String lower() {
            return risks.rules().measure().roughText(risks.rules().lowerMtbf());
        }

        Length atWorst() {
            return lengths.get(2);
        }

        Length longest() {
            return lengths.get(3);
        }
    }

    /** The planning form, but for the named plans that are ticked. What is named for hours is in the measure. */
    record Asked(
            @Nullable String measure,
            @Typed(As.HOURS) @Nullable BigDecimal requiredMtbfHours,
            long units,
            @Typed(As.HOURS) @Nullable BigDecimal hoursADay,
            @Nullable BigDecimal cost,
            @Nullable BigDecimal discriminationRatio,
            @Typed(As.PERCENT) @Nullable BigDecimal producerRisk,
            @Typed(As.PERCENT) BigDecimal consumerRisk,
            @Typed(As.HOURS) @Nullable BigDecimal longestHours,
            @Nullable Long allowedFailures) {}

    private record Lab(Measure measure, BigDecimal required, long units, BigDecimal perDay, double costOfOne) {
        static Lab of(Asked form) {
            Measure measure =
                    form.measure() == null ? Measure.HOURS : Measure.counting(ExposureInput.word(form.measure()), null);
            if (measure.isTrials()) {
                throw Refusal.invalid("measure", "For trials, start from the contract's sentence.");
            }
            BigDecimal required = Amounts.stated("requiredMtbfHours", form.requiredMtbfHours(), measure);
            BigDecimal perDay = Texts.present("hoursADay", form.hoursADay());
            Refusal.renaming("perDay", "hoursADay", () -> Capacity.of(measure, form.units(), null, perDay, null));
            double cost = requireNonNullElse(form.cost(), BigDecimal.ZERO).doubleValue();
            if (cost < 0 || cost > 1e9) {
                throw Refusal.invalid("cost", "This must be from zero to a thousand million.");
            }
            return new Lab(measure, required, form.units(), perDay, cost);
        }

        Length length(double amount) {
            return new Length(
                    amount,
                    measure.roughText(amount),
                    String.format(Locale.ROOT, "%,.1f days", amount / units / perDay.doubleValue()),
                    costOfOne == 0 ? "" : String.format(Locale.ROOT, "costs %,.0f", amount * costOfOne));
        }

        Candidate candidate(String title, String recipe, Plan plan) {
            if (plan.accept()
                            .get(plan.accept().size() - 1)
                            .multiply(required)
                            .compareTo(measure.of(Measure.MOST_MILLIS))
                    > 0) {
                throw Refusal.invalid(
                        "requiredMtbfHours", "At this requirement a plan runs past the longest that a test can be.");
            }
            Risks risks = Risks.of(new Rules(plan, measure.toMillis(required), Cap.USUAL, null, measure));
            return new Candidate(
                    title,
                    plan,
                    risks,
                    DoubleStream.of(
                                    risks.probabilities().shortest(),
                                    risks.atUpper().expectedTime(),
                                    risks.worstExpectedHours(),
                                    risks.probabilities().longest())
                            .mapToObj(this::length)
                            .toList(),
                    "?plan=" + Http.encode(recipe) + "&unitCount=" + units
                            + (measure.isHours()
                                    ? "&hoursADay="
                                    : "&shows=usage&measure=" + Http.encode(measure.word()) + "&usageADay=")
                            + perDay.toPlainString()
                            + (measure.isHours() ? "&requiredMtbfHours=" : "&requiredMtbf=") + required.toPlainString()
                            + "&name=" + Http.encode("Test of " + measure.format(required) + ", plan " + title));
        }
    }

    public String correction() {
        return NamedPlans.CORRECTION;
    }

    static PlanComparison of(Asked form, List<String> named, Progress.Job progress) {
        Lab lab = Lab.of(form);
        BigDecimal consumerRisk = form.consumerRisk();
        Aim aim = Aim.of(form.discriminationRatio(), form.producerRisk(), consumerRisk);
        BigDecimal longest = form.longestHours();
        String limited = aim.designRecipe(
                longest == null
                        ? Designer.practicalMultiple(aim)
                        : Amounts.stated("longestHours", longest, lab.measure())
                                .divide(lab.required(), 4, RoundingMode.DOWN));
        String unlimited = aim.designRecipe(null);
        List<String> recipes = new ArrayList<>(List.of(
                limited, unlimited, "formula:" + aim.ratio() + ":" + aim.producerRisk() + ":" + aim.consumerRisk()));
        if (form.allowedFailures() != null) {
            recipes.add("fixed-length:"
                    + Hours.plain(BigDecimal.ONE.subtract(consumerRisk).setScale(8, RoundingMode.HALF_UP)) + ":"
                    + form.allowedFailures() + ":" + aim.ratio());
        }
        recipes.addAll(named);

        progress.begin("Designing a plan", 2 * Designer.STEPS);
        List<Candidate> candidates = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        Map<String, Risks> curves = new LinkedHashMap<>();
        String saving = null;
        for (String recipe : recipes) {
            try {
                boolean isUnlimited = recipe.equals(unlimited);
                Plan plan =
                        PlanInput.named(recipe, step -> progress.reached(step + (isUnlimited ? Designer.STEPS : 0)));
                Candidate candidate = lab.candidate(isUnlimited ? "Designed, no limit" : plan.title(), recipe, plan);
                if (isUnlimited && !candidates.isEmpty()) {
                    Candidate practical = candidates.get(0);
                    if (candidate.atWorst().amount()
                                    > 0.999 * practical.atWorst().amount()
                            || candidate.longest().amount()
                                    <= practical.longest().amount()) {
                        saving = "A longer limit on the designed plan would save nothing.";
                        continue;
                    }
                    saving = saving(lab, practical, candidate);
                }
                candidates.add(candidate);
                curves.put(candidate.title(), candidate.risks());
            } catch (Refusal refusal) {
                if (!refusal.problems().get(0).field().equals("maxMultiple")) {
                    throw refusal;
                }
                notes.add("No plan keeps both risks in that time. The shortest that would do is "
                        + lab.measure()
                                .remainingText(lab.measure()
                                        .toMillis(Designer.shortestMultiple(aim).multiply(lab.required())))
                        + ".");
            }
        }
        return new PlanComparison(candidates, RiskCharts.of(curves), notes, saving);
    }

    private static String saving(Lab lab, Candidate practical, Candidate unlimited) {
        double saved = practical.atWorst().amount() - unlimited.atWorst().amount();
        return "The designed plan stops by " + practical.longest().days() + ". Letting it run to "
                + unlimited.longest().days() + " would save "
                + lab.length(saved).days() + " ("
                + Words.percent(saved / practical.atWorst().amount()) + ") of the time expected at worst.";
    }
}
