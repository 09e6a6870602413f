package org.acceptline.tracker.record;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.PlanTable;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.MidTestChanges;
import org.acceptline.core.logbook.MidTestChanges.Subject;
import org.acceptline.core.logbook.Replay;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.logbook.TableStanding;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.web.page.LabWords;
import org.jspecify.annotations.Nullable;

/**
 * What a record says its test was judged by, and what was logged against that.
 *
 * @param declared the lines that stand besides runs, failures, units and settings
 */
public record RecordTerms(
        RecordHead head, Replay replay, Verdict verdict, Collection<Line> declared, MidTestChanges midTest) {
    public static final String BURN_IN = "Burn-in";

    private static final int MOST_CHANGES_TOLD = 3;
    private static final int MOST_STRESSES_TOLD = 8;

    public List<LabelledValue> facts() {
        TestSettings settings = head.settings();
        Plan plan = settings.plan();

        return Stream.of(
                        LabelledValue.listOf(
                                measure().isHours() ? "Required MTBF" : "Required",
                                settings.hasPlan() ? requirement() : null,
                                "Plan",
                                settings.hasPlan()
                                        ? plan.title() + ". "
                                                + measure().inItsWords(TableStanding.text(settings, declared))
                                        : null,
                                "Acceleration model",
                                acceleration(),
                                "Conditions",
                                settings.conditionsOrNone().text(measure())),
                        retest(),
                        LabelledValue.listOf(
                                "Cap",
                                new PlanTable(verdict).cap(),
                                "Changed in mid-test",
                                changed(Subject.CAP, Subject.CRITICAL_TIME, Subject.BURN_IN),
                                "Estimate in mid-test",
                                changed(Subject.ESTIMATE),
                                "Logged in all",
                                verdict.totalText() + " and "
                                        + Words.count(head.result().figures().failures(), "counted failure"),
                                "Really run",
                                reallyRun(),
                                BURN_IN,
                                burnIn()))
                .flatMap(List::stream)
                .toList();
    }

    /** The latest changes, since the corrections and declarations list them all. */
    private @Nullable String changed(Subject... subjects) {
        boolean approximate =
                head.statistics().facts().stream().anyMatch(fact -> fact.label().equals(Assessment.APPROXIMATE));
        List<MidTestChanges.Change> changes = midTest.about(approximate, subjects);
        int untold = Math.max(0, changes.size() - MOST_CHANGES_TOLD);
        return changes.isEmpty()
                ? null
                : changes.stream()
                                .skip(untold)
                                .map(change -> change.text(head.settings().zone()))
                                .collect(joining(" "))
                        + (untold == 0 ? "" : " The log has " + Words.count(untold, "earlier change") + ".");
    }

    private String requirement() {
        Rules rules = verdict.rules();
        if (measure().isTrials()) {
            return rules.requirementText() + rules.plan().atConfidence();
        }
        String fit = LabWords.requiredFit(rules);
        String required = measure().isHours() ? LabWords.requiredText(rules) : rules.requirementText();
        return required + (fit == null ? "" : " in use (" + fit + ")")
                + rules.plan().atConfidence() + ", " + rules.plan().anchorText();
    }

    private @Nullable String acceleration() {
        Acceleration model = head.settings().acceleration();
        if (model == null) {
            return null;
        }
        return model.text() + ". The risks hold only if the factor is right." + otherStresses();
    }

    private String otherStresses() {
        Map<String, List<Run>> byStress = new LinkedHashMap<>();
        runs().filter(run -> !run.inBurnIn()).forEach(run -> {
            Run.Load load = run.loadOrNone();
            if (load.stress() != null && load.factor() != null) {
                byStress.computeIfAbsent(
                                load.stress().text() + " (factor " + Acceleration.factorText(load.factor()) + ")",
                                stress -> new ArrayList<>())
                        .add(run);
            }
        });
        if (byStress.size() > MOST_STRESSES_TOLD) {
            return " The log has runs at " + byStress.size() + " stresses of their own, each with its factor.";
        }
        return byStress.isEmpty()
                ? ""
                : byStress.entrySet().stream()
                        .map(one -> amountOf(one.getValue().stream()) + " at " + one.getKey())
                        .collect(joining("; ", " Run at their own stress: ", "."));
    }

    private List<LabelledValue> retest() {
        TestSettings.Retest retest = head.settings().retest();
        if (retest == null) {
            return List.of();
        }

        return LabelledValue.listOf(
                "Retest", retest.text(),
                "Fix before it", requireNonNullElse(retest.fix(), "None was stated."),
                "Risk over all tries",
                        retest.earlierRisk() == null
                                ? null
                                : "Equipment at the plan's lower value passes one of " + retest.attempt() + " tries "
                                        + Words.percent(retest.riskWith(
                                                Risks.of(verdict.rules()).consumer()))
                                        + " of the time, if the fixes changed nothing.");
    }

    /** Null where the exposure says it all. */
    private @Nullable String reallyRun() {
        List<String> parts = new ArrayList<>();
        if (measure().isUsage() && measure().isAccelerated()) {
            parts.add(amountOf(runs().filter(run -> !run.inBurnIn())));
        }
        if (verdict.hasHoursApart()) {
            parts.add(Hours.text(verdict.operated().millis()));
        }
        return parts.isEmpty() ? null : String.join(" in ", parts);
    }

    public boolean hasBurnIn() {
        return replay.current(Entry.OfUnit.class).values().stream().anyMatch(Entry.OfUnit::inBurnIn);
    }

    public boolean hasUnagreedBurnIn() {
        return hasBurnIn() && !head.settings().conditionsOrNone().offersBurnIn();
    }

    public @Nullable String burnIn() {
        long failed = replay.current(Failure.class).values().stream()
                .filter(Failure::inBurnIn)
                .count();
        return hasBurnIn()
                ? amountOf(runs().filter(Run::inBurnIn)) + " and " + Words.count(failed, "failure")
                        + ", recorded and not counted"
                        + (hasUnagreedBurnIn() ? ". The contract's conditions name no burn-in" : "")
                : null;
    }

    private String amountOf(Stream<Run> runs) {
        return measure().real().text(runs.mapToLong(Run::amount).sum());
    }

    private Stream<Run> runs() {
        return replay.current(Run.class).values().stream().flatMap(run -> Stream.ofNullable(run.asCounted()));
    }

    private Measure measure() {
        return verdict.measure();
    }
}
