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
import org.acceptline.core.plans.Aim;
import org.acceptline.core.plans.Designer;
import org.acceptline.core.plans.NamedPlans;
import org.acceptline.core.plans.PlanInput;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.formats.chart.RiskCharts;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Progress;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** Plans side by side for one requirement and one lab. */
public record PlanComparison(
        List<Candidate> candidates,
        RiskCharts charts,
        List<String> notes,
        @Nullable String saving) {

    /** Test hours, with what they come to in the lab. */
    public record Length(double hours, String days, String cost) {}

    /** A plan, and the query that starts a test on it. */
    public record Candidate(String title, Plan plan, Risks risks, List<Length> lengths, String start) {

        Length atWorst() {
            return lengths.get(2);
        }

        Length longest() {
            return lengths.get(3);
        }
    }

    /** The planning form, but for the named plans that are ticked. */
    record Asked(
            @Typed(As.HOURS) @Nullable BigDecimal requiredMtbfHours,
            long units,
            @Typed(As.HOURS) @Nullable BigDecimal hoursADay,
            @Nullable BigDecimal cost,
            @Nullable BigDecimal discriminationRatio,
            @Typed(As.PERCENT) @Nullable BigDecimal producerRisk,
            @Typed(As.PERCENT) BigDecimal consumerRisk,
            @Typed(As.HOURS) @Nullable BigDecimal longestHours,
            @Nullable Long allowedFailures) {}

    private record Lab(BigDecimal requiredHours, long units, double hoursADay, double costAnHour) {
        static Lab of(Asked form) {
            BigDecimal required = Amounts.setting("requiredMtbfHours", form.requiredMtbfHours());
            long units = form.units();
            if (units < 1 || units > Units.MOST) {
                throw Refusal.invalid("units", "This must be from 1 to " + Units.MOST + ".");
            }
            double cost = requireNonNullElse(form.cost(), BigDecimal.ZERO).doubleValue();
            if (cost < 0 || cost > 1e9) {
                throw Refusal.invalid("cost", "This must be from zero to a thousand million.");
            }
            return new Lab(
                    required,
                    units,
                    Hours.toDouble(Amounts.positiveMillis("hoursADay", form.hoursADay(), BigDecimal.valueOf(24))),
                    cost);
        }

        Length length(double hours) {
            return new Length(
                    hours,
                    String.format(Locale.ROOT, "%,.1f days", hours / units / hoursADay),
                    costAnHour == 0 ? "" : String.format(Locale.ROOT, "costs %,.0f", hours * costAnHour));
        }

        Candidate candidate(String title, String recipe, Plan plan) {
            Risks risks = Risks.of(new Rules(plan, Hours.toMillis(requiredHours), Cap.USUAL, null));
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
                    "?plan=" + Http.encode(recipe) + "&requiredMtbfHours=" + requiredHours.toPlainString() + "&name="
                            + Http.encode("Test of " + requiredHours.toPlainString() + " h, plan " + title));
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
                        : Amounts.setting("longestHours", longest).divide(lab.requiredHours(), 4, RoundingMode.DOWN));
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
                    if (candidate.atWorst().hours()
                                    > 0.999 * practical.atWorst().hours()
                            || candidate.longest().hours()
                                    <= practical.longest().hours()) {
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
                        + Hours.remainingText(
                                Hours.toMillis(Designer.shortestMultiple(aim).multiply(lab.requiredHours())))
                        + ".");
            }
        }
        return new PlanComparison(candidates, RiskCharts.of(curves), notes, saving);
    }

    private static String saving(Lab lab, Candidate practical, Candidate unlimited) {
        double saved = practical.atWorst().hours() - unlimited.atWorst().hours();
        return "The designed plan stops by " + practical.longest().days() + ". Letting it run to "
                + unlimited.longest().days() + " would save "
                + lab.length(saved).days() + " ("
                + Words.percent(saved / practical.atWorst().hours()) + ") of the time expected at worst.";
    }
}
