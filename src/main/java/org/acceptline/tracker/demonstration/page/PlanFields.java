package org.acceptline.tracker.demonstration.page;

import org.acceptline.core.text.Measure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.chart.RiskCharts;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.Cap;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.plans.NamedPlans;
import org.acceptline.core.plans.PastedTable;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.tracker.demonstration.Demonstration;
import org.jspecify.annotations.Nullable;

/** The plan and requirement in a form of settings, and the risks that they come to. */
public record PlanFields(Form form, @Nullable Plan present) {

    private static final List<String> ZONES = ZoneId.getAvailableZoneIds().stream()
            .filter(zone -> zone.equals("UTC")
                    || (zone.contains("/") && !zone.startsWith("Etc/") && !zone.startsWith("SystemV/")))
            .sorted()
            .toList();
    private static final List<Option> NAMED = NamedPlans.ALL.stream()
            .map(plan -> new Option(plan.name(), label(plan)))
            .toList();

    /** The risks of what is typed so far, or why they cannot be given. */
    public record Shown(@Nullable Risks risks, @Nullable RiskCharts charts, String text) {}

    /** A form with the defaults of the plan's fields. */
    static Form blank(String id) {
        return Form.named(id)
                .with("plan", Gimrada.NAME)
                .with("capHours", Cap.USUAL_HOURS)
                .with(PastedTable.FIELD, PastedTable.HEADER)
                .with("discriminationRatio", 2);
    }

    public Shown shown() {
        try {
            SettingsForm.Requirement typed = form.as(SettingsForm.Requirement.class);
            Plan plan = typed.chosen(present);
            if (typed.requiredMtbfHours() == null) {
                return new Shown(
                        null,
                        null,
                        plan.source() + " " + LabWords.requirementSentence(plan, Measure.HOURS) + " Type it to see the risks.");
            }

            Risks risks = Risks.of(new Rules(
                    plan,
                    Hours.toMillis(Amounts.setting("requiredMtbfHours", typed.requiredMtbfHours())),
                    Cap.of(typed.cap(plan), "refer".equals(typed.atCap()) ? AtCap.REFER : AtCap.ACCEPT),
                    null));
            return new Shown(risks, RiskCharts.of(risks), plan.source());
        } catch (Refusal refusal) {
            return new Shown(
                    null,
                    null,
                    "The risks cannot be shown yet. "
                            + refusal.problems().get(0).message());
        }
    }

    public List<Option> plans() {
        List<Option> plans = new ArrayList<>();
        String chosen = form.value("plan");
        if (present != null && NamedPlans.named(present.name()).isEmpty()) {
            plans.add(new Option("", label(present)));
        }
        if (chosen.contains(":")) {
            plans.add(new Option(chosen, chosen.substring(0, chosen.indexOf(':')) + ", from the planning page"));
        }
        if (isFixed()) {
            return Stream.concat(
                            plans.stream(),
                            NAMED.stream().filter(option -> option.value().equals(chosen)))
                    .toList();
        }
        plans.addAll(NAMED);
        plans.add(new Option(SettingsForm.OWN_TABLE, "The contract's own table"));
        return plans;
    }

    /** Whether the plan and the required MTBF can no longer be changed. */
    public boolean isFixed() {
        return form.checked("fixed");
    }

    private static String label(Plan plan) {
        if (plan.allowsShortcuts()) {
            return LabWords.title(plan) + ": stops once the result is clear, or at a cap";
        }
        Risks risks = Risks.of(Rules.tableOnly(plan, 1000 * Hours.MILLIS));
        BigDecimal shortest = Hours.plain(plan.accept().get(0));
        BigDecimal longest = Hours.plain(plan.accept().get(plan.accept().size() - 1));
        return plan.name() + (shortest.compareTo(longest) == 0 ? ": runs for " : ": stops early, within ")
                + longest.round(new MathContext(3)).toPlainString() + " × MTBF; wrongly rejects "
                + Words.percent(risks.producer())
                + ", accepts " + Words.percent(risks.consumer());
    }

    public List<String> zones() {
        return ZONES;
    }

    public List<String> programmes() {
        return Demonstration.programmes();
    }

    public List<Option> atCap() {
        return List.of(new Option("accept", "Accept"), new Option("refer", "Refer to a manager"));
    }

    public List<Option> anchors() {
        return List.of(
                new Option("lower", "A minimum: the lower MTBF"), new Option("upper", "A target: the upper MTBF"));
    }
}
