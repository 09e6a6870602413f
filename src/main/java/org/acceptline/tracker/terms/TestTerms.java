package org.acceptline.tracker.terms;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.acceptline.core.decision.ContractConditions;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Declarations;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.plans.PlanInput;
import org.acceptline.core.text.Hours;
import org.acceptline.system.web.Required;
import org.acceptline.tracker.ledger.Ledger;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Changes to what a test is judged by: its settings, reliability estimates and critical time. */
public final class TestTerms {
    @Required({"stage", "mtbfHours", "source"})
    public record EstimateInput(
            @Schema(enumeration = {"preliminary", "interim", "final"}) @Nullable
            String stage,

            @Typed(As.HOURS) @Nullable BigDecimal mtbfHours,
            @Nullable String source) {}

    @Required({"availableHours", "reason"})
    public record CriticalTimeInput(
            @Typed(As.HOURS) @Nullable BigDecimal availableHours,
            @Nullable String reason) {}

    private TestTerms() {}

    public static Line changeSettings(
            Ledger ledger, @Nullable Long revision, SettingsInput input, @Nullable String reason) {
        return changeSettings(ledger, ledger.latest(TestSettings.ID, revision), input, reason, false);
    }

    /** Undo may ease a condition that was mistyped, provided that nothing has been logged under it. */
    public static Line changeSettings(
            Ledger ledger, Line latest, SettingsInput input, @Nullable String reason, boolean undoing) {
        TestSettings before = latest.as(TestSettings.class);
        TestSettings after = input.toSettings(before);
        if (input.units() != null) {
            throw Refusal.invalid("units", "Units are added and changed by their own routes.");
        }
        boolean requirementChanged = before.rules(Declarations.NONE).requiredMillis()
                != after.rules(Declarations.NONE).requiredMillis();
        boolean measureChanged = !before.measure().word().equals(after.measure().word());
        boolean modelChanged = !CanonicalJson.of(
                        Stream.ofNullable(before.acceleration()).toList())
                .equals(CanonicalJson.of(Stream.ofNullable(after.acceleration()).toList()));
        if (measureChanged || modelChanged) {
            requireNothingCounted(ledger, measureChanged ? "measure" : "acceleration");
        }
        boolean planChanged = !CanonicalJson.of(before.plan()).equals(CanonicalJson.of(after.plan()));
        if (!CanonicalJson.of(before.criteriaOrNone()).equals(CanonicalJson.of(after.criteriaOrNone()))
                && (ledger.test().hasBegun() || before.retest() != null)) {
            throw Refusal.conflict(
                    "criteria",
                    "The period, the classes and the criteria are fixed "
                            + (ledger.test().hasBegun()
                                    ? "once anything is logged or a unit is running"
                                    : "in a retest")
                            + ". Start a new test.");
        }
        if (before.retest() != null && (requirementChanged || planChanged || measureChanged || modelChanged)) {
            // Its record adds up the risks of all the tries, which holds only if they test the same thing.
            throw Refusal.conflict(
                    "",
                    "A retest keeps the requirement, plan and acceleration of the try before. For others, start a new test.");
        }
        if (requirementChanged || planChanged) {
            String field = !requirementChanged ? "plan" : ExposureInput.requirementField(after.measure());
            if (ledger.test().hasBegun()) {
                throw Refusal.conflict(
                        field,
                        before.measure().isHours()
                                ? "The required MTBF and the plan are fixed once hours are logged, a failure is logged or a unit is running. Start a new test."
                                : "The requirement and the plan are fixed once anything is logged or a unit is running. Start a new test.");
            }
            if (ledger.test().rules().criticalTime() != null) {
                throw Refusal.conflict(
                        field, "Critical time was declared for the present requirement. Withdraw it first.");
            }
        }
        if (ledger.test().hasBegun() || before.retest() != null) {
            requireNoEasing(
                    ledger,
                    before,
                    after,
                    undoing && latest.seq() == ledger.test().logLength());
        }
        if (!Objects.equals(before.programme(), after.programme())) {
            // It decides which customers see the test.
            ledger.actor().requireManager("move a test to another programme");
            ledger.actor().requireSight(after.programme());
        }
        latest.requireChangedBy(after);
        return ledger.revise(latest, after, Texts.paragraph("reason", reason));
    }

    private static void requireNoEasing(Ledger ledger, TestSettings before, TestSettings after, boolean mistyped) {
        String when = ledger.test().hasBegun() ? "once the test has begun" : "in a retest";
        if (before.atCap() != after.atCap() || !Objects.equals(before.cap(), after.cap())) {
            ledger.actor().requireManager("change the cap " + when);
        }
        ContractConditions were = before.conditionsOrNone();
        ContractConditions asked = after.conditionsOrNone();
        if (asked.offersBurnIn() && !were.offersBurnIn()) {
            ledger.actor().requireManager("add a burn-in " + when);
        }
        if (!mistyped && !asked.includes(were)) {
            throw Refusal.conflict(
                    "conditions",
                    "The contract's conditions cannot be eased " + when + ". A manager can waive one when signing.");
        }
    }

    private static void requireNothingCounted(Ledger ledger, String field) {
        if (ledger.test().hasBegun()
                || !ledger.soFar().current(Kind.METER, Kind.CRITICAL_TIME).isEmpty()) {
            throw Refusal.conflict(
                    field,
                    "What a test counts, and its acceleration, are fixed with its plan once anything is logged, read or declared. Start a new test.");
        }
    }

    /** A manager's word that the plan's table is the one in the contract. */
    public static long confirmTable(Ledger ledger, String checker, @Nullable String against) {
        return ledger.add(new Entry.TableCheck(
                Entry.TableCheck.digest(ledger.settings().plan()),
                checker,
                Texts.paragraph("against", against),
                ledger.settings().requiredMtbf()));
    }

    public static long estimate(Ledger ledger, EstimateInput input) {
        return ledger.add(new Entry.Estimate(
                Texts.oneOf("stage", input.stage(), Entry.Estimate.Stage.class),
                Amounts.setting("mtbfHours", input.mtbfHours()),
                Texts.paragraph("source", input.source()),
                null));
    }

    /** Declares critical time, or replaces the declaration that stands. */
    public static long declareCriticalTime(Ledger ledger, CriticalTimeInput input) {
        String field = "availableHours";
        long available = PlanInput.criticalMillis(field, ledger.test().rules(), input.availableHours());
        Verdict verdict = ledger.test().storedVerdictAt(ledger.now());
        long run = verdict.leading().totalMillis();
        if (available < run) {
            throw Refusal.invalid(
                    field,
                    "This cannot be less than the " + Hours.remainingText(run)
                            + (run == verdict.totalMillis()
                                    ? " already logged."
                                    : " already run, with those of the running units."));
        }
        Entry.CriticalTime declared =
                new Entry.CriticalTime(Hours.of(available), Texts.paragraph("reason", input.reason()));
        List<Line> standing = ledger.soFar().current(Kind.CRITICAL_TIME);
        return standing.isEmpty()
                ? ledger.add(declared)
                : ledger.revise(standing.get(0), declared, declared.reason()).id();
    }
}
