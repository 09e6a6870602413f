package org.acceptline.tracker.web.page.terms;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.decision.Cap;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Declarations;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.plans.NamedPlans;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.formats.chart.RiskCharts;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.terms.ExposureInput;
import org.jspecify.annotations.Nullable;

/** The plan and requirement in a form of settings, and the risks that they come to. */
public record PlanFields(Form form, @Nullable TestSettings present) {

    private static final List<String> ZONES = ZoneId.getAvailableZoneIds().stream()
            .filter(zone -> zone.equals("UTC")
                    || (zone.contains("/") && !zone.startsWith("Etc/") && !zone.startsWith("SystemV/")))
            .sorted()
            .toList();
    private static final List<Option> NAMED = NamedPlans.ALL.stream()
            .map(plan -> new Option(plan.name(), label(plan)))
            .toList();
    private static final String HANDBOOK = "MIL-HDBK-781A";
    private static final List<Group> GROUPS = List.of(
            group("Presser's paper of 1965", Plan::allowsShortcuts),
            group(HANDBOOK + ", sequential", plan -> !plan.allowsShortcuts() && !isOfFixedLength(plan)),
            group(HANDBOOK + ", fixed length", PlanFields::isOfFixedLength),
            new Group(
                    "Older names, as in MIL-STD-781C",
                    NamedPlans.ALL.stream()
                            .filter(plan -> !plan.allowsShortcuts())
                            .map(plan -> plan.name().replace("-D", "C"))
                            .map(name -> new Option(name, name))
                            .toList()));

    /** Plans under one heading of the list. */
    public record Group(String label, List<Option> options) {}

    private static Group group(String label, Predicate<Plan> member) {
        return new Group(
                label,
                NamedPlans.ALL.stream()
                        .filter(member)
                        .map(plan -> new Option(plan.name(), label(plan)))
                        .toList());
    }

    private static boolean isOfFixedLength(Plan plan) {
        return plan.accept().get(0).compareTo(plan.accept().get(plan.accept().size() - 1)) == 0;
    }

    /** The risks of what is typed so far, or why they cannot be given. */
    public record Shown(
            List<String> sentences,
            @Nullable Risks risks,
            @Nullable RiskCharts charts,
            String text) {}

    /** A form with the defaults of the plan's fields. */
    static Form blank(String id) {
        return Form.named(id)
                .with("capHours", Cap.USUAL_HOURS)
                .with(PastedTable.FIELD, PastedTable.HEADER)
                .with("discriminationRatio", 2)
                .with(RequirementForm.TRIAL_TABLE, PastedTable.HEADER)
                .with("measure", "cycles")
                .with("life.measure", Measure.HOURS.word());
    }

    /** A form with a test's measure, requirement and acceleration. */
    static Form of(String id, TestSettings settings) {
        Form form = blank(id);
        Measure measure = settings.measure();
        if (!measure.isPlain()) {
            form.with(RequirementForm.KIND, RequirementKind.of(measure));
        }
        if (measure.isUsage()) {
            form.with("measure", measure.word()).with("requiredMtbf", settings.requiredMtbf());
        } else if (measure.isTrials()) {
            form.with(
                    "reliability",
                    Hours.plain(RequirementForm.reliabilityOf(settings.plan()).movePointRight(2)));
        }
        Acceleration model = settings.acceleration();
        if (model != null) {
            StressFields.fill(form, model);
        }
        return form;
    }

    public Shown shown() {
        try {
            if (present != null && present.hasCriteria()) {
                return new Shown(List.of(), null, null, "The Analysis tab has what these terms show.");
            } else if (present != null && !terms().isEmpty()) {
                return shown(present);
            }
            RequirementForm typed = RequirementForm.of(form);
            if (typed.isUnstated() || (present == null && typed.isUnchosen())) {
                return new Shown(List.of(), null, null, "");
            }
            Plan plan = typed.named(present == null ? null : present.plan());
            return shown(SettingsForm.BLANK.input(typed, plan, "Risks", false).toSettings(present));
        } catch (Refusal refusal) {
            return new Shown(
                    List.of(),
                    null,
                    null,
                    "The risks cannot be shown yet. "
                            + refusal.problems().get(0).message());
        }
    }

    private static Shown shown(TestSettings settings) {
        Risks risks = Risks.of(settings.rules(Declarations.NONE));
        Acceleration model = settings.acceleration();
        return new Shown(
                settings.sentences(),
                risks,
                RiskCharts.of(risks),
                (model == null ? "" : model.text() + ". The risks hold only if that factor is right. ")
                        + source(settings.plan()));
    }

    private static String source(Plan plan) {
        return (plan.source() + " " + NamedPlans.correction(plan)).strip();
    }

    /** Whether the form asks what the test counts. A test in plain hours stays one. */
    public boolean asksMeasure() {
        return present == null || !present.measure().isPlain();
    }

    /** The terms of a test with criteria, and those of one that is not in plain hours once they are fixed; otherwise none, since the fields show them. */
    public List<LabelledValue> terms() {
        if (present != null && present.hasCriteria()) {
            return List.of(new LabelledValue("Terms", String.join(" ", present.sentences())));
        }
        if (present == null || present.measure().isPlain() || !isFixed()) {
            return List.of();
        }
        Acceleration model = present.acceleration();
        return LabelledValue.listOf(
                "Required",
                present.rules(Declarations.NONE).requirementText(),
                "Counted in",
                present.measure().name(),
                "Acceleration",
                model == null ? null : model.text(),
                "Plan",
                present.plan().title());
    }

    /** A life is sized only for a new test. */
    public List<Option> kinds() {
        return Arrays.stream(RequirementKind.values())
                .filter(kind -> present == null || kind != RequirementKind.LIFE)
                .map(RequirementKind::option)
                .toList();
    }

    public List<Option> models() {
        return StressFields.MODELS;
    }

    public List<StressFields.Input> stresses() {
        return StressFields.INPUTS;
    }

    public List<Option> trialPlans() {
        List<Option> plans = new ArrayList<>();
        if (present != null && present.plan().countsTrials()) {
            plans.add(new Option("", "As it is: " + present.plan().name()));
        }
        plans.add(new Option(RequirementForm.SUCCESS_RUN, "A success run: a fixed number of trials"));
        plans.add(new Option(RequirementForm.OWN_TABLE, "The contract's own table"));
        return plans;
    }

    /** Whether one of these fields is refused or filled in, so that what folds them away must be open. */
    public boolean needs(String spacedNames) {
        return Pattern.compile(" ")
                .splitAsStream(spacedNames)
                .anyMatch(name -> form.problem(name) != null || (form.checked(name) && !name.equals("timeZone")));
    }

    public List<Option> namedPlans() {
        return NAMED;
    }

    /** Those that come before the groups. */
    public List<Option> plans() {
        List<Option> plans = new ArrayList<>();
        String chosen = form.value("plan");
        if (present == null) {
            plans.add(new Option("", "Choose"));
        } else if (!present.plan().countsTrials()
                && NamedPlans.named(present.plan().name()).isEmpty()) {
            plans.add(new Option("", label(present.plan())));
        }
        if (chosen.contains(":")) {
            plans.add(new Option(chosen, chosen.substring(0, chosen.indexOf(':')) + ", from the planning page"));
        }
        if (isFixed()) {
            NAMED.stream().filter(option -> option.value().equals(chosen)).forEach(plans::add);
        } else {
            plans.add(new Option(RequirementForm.OWN_TABLE, "The contract's own table"));
        }
        return plans;
    }

    public List<Group> planGroups() {
        return isFixed() ? List.of() : GROUPS;
    }

    /** Whether its requirement is yet to be called a target or a minimum. */
    public boolean isNew() {
        return present == null;
    }

    /** Whether the cap can end the test as it is set up, or is not the usual one. Otherwise its fields are folded away. */
    public boolean showsCap() {
        Rules rules = present == null ? null : present.rules(Declarations.NONE);
        Cap cap = rules == null ? null : rules.effectiveCap();
        return form.problem("capHours") != null
                || (rules != null && cap != null && cap.millis() < rules.tableLongestMillis())
                || !form.value("capHours").matches("|" + Cap.USUAL_HOURS);
    }

    public boolean isAccelerated() {
        return form.checked(StressFields.MODEL)
                && !form.value(StressFields.MODEL).equals(ExposureInput.NO_MODEL);
    }

    /** The class of a field that finding plans asks for. The planning page can fill it in for a plan that is named. */
    public String ifFound(String name) {
        return needs(name) ? "" : "if-found";
    }

    /** Whether the plan and the required MTBF can no longer be changed. */
    public boolean isFixed() {
        return form.checked("fixed");
    }

    private static String label(Plan plan) {
        if (plan.allowsShortcuts()) {
            return plan.title() + ": stops once the result is clear, or at a cap";
        }
        Risks risks = Risks.of(Rules.tableOnly(plan, 1000 * Hours.MILLIS));

        BigDecimal longest = Hours.plain(plan.accept().get(plan.accept().size() - 1));
        return plan.name() + (isOfFixedLength(plan) ? ": runs for " : ": stops early, within ")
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
