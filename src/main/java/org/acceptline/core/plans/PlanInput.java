package org.acceptline.core.plans;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.acceptline.core.decision.CriticalTime;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/**
 * A plan as a request names it, and its critical time. A plan has a name, or a recipe: {@code formula:RATIO:ALPHA:BETA},
 * {@code designed:RATIO:ALPHA:BETA[:LONGEST]} or {@code fixed-length:CONFIDENCE:FAILURES[:RATIO]}; or in trials,
 * {@code success-run:RELIABILITY:CONFIDENCE[:FAILURES[:RATIO]]} or {@code designed-trials:GOOD:BAD:ALPHA:BETA[:LONGEST]}.
 */
public final class PlanInput {
    private static final int DESIGNS_KEPT = 50;
    /** A page asks for the same design several times on the way to a test. */
    private static final Map<String, Plan> DESIGNS = new ConcurrentHashMap<>();

    private PlanInput() {}

    /** The plan of this name or recipe. A design reports its steps to {@code progress}. */
    public static Plan named(String name, IntConsumer progress) {
        String[] parts = name.split(":", -1);
        IntFunction<@Nullable BigDecimal> number = i -> i < parts.length ? Numbers.number("", parts[i]) : null;
        Supplier<Aim> aim = () -> Aim.of(number.apply(1), number.apply(2), number.apply(3));
        return switch (parts[0]) {
            case "formula" -> FormulaPlans.handbook(aim.get());
            case "fixed-length" ->
                FormulaPlans.fixedLength(
                        number.apply(1),
                        parts.length > 2 ? Numbers.whole("allowedFailures", parts[2]) : null,
                        number.apply(3));
            case "success-run" ->
                TrialPlans.successRun(
                        number.apply(1),
                        number.apply(2),
                        parts.length > 3 ? Numbers.whole("allowedFailures", parts[3]) : 0,
                        number.apply(4));
            case "designed-trials" ->
                remembered(
                        name,
                        () -> Designer.design(
                                TrialAim.of(number.apply(1), number.apply(2), number.apply(3), number.apply(4)),
                                number.apply(5),
                                progress));
            case "designed" ->
                remembered(
                        name,
                        () -> Designer.design(aim.get(), number.apply(4), progress)
                                .plan());
            default -> NamedPlans.named(name.strip()).orElseThrow(() -> unknown(name));
        };
    }

    private static Refusal unknown(String name) {
        String opening = "There is no plan called " + Texts.quote(name) + ". ";
        return NamedPlans.nearest(name)
                .map(plan -> Refusal.ambiguous(
                        "",
                        opening + "The nearest is " + plan.name()
                                + " of MIL-HDBK-781A. Take care: older editions, such as MIL-STD-781C,"
                                + " can have other times under the same numeral. Check the table against your contract, or give the contract's own.",
                        List.of(new Problem.Choice("Use " + plan.name(), plan.name()))))
                .orElseGet(() -> Refusal.invalid(
                        "",
                        opening + "The names are "
                                + NamedPlans.ALL.stream().map(Plan::name).collect(joining(", ")) + "."));
    }

    private static Plan remembered(String recipe, Supplier<Plan> design) {
        Plan plan = Optional.ofNullable(DESIGNS.get(recipe)).orElseGet(design);
        if (DESIGNS.size() >= DESIGNS_KEPT) {
            DESIGNS.clear();
        }
        DESIGNS.put(recipe, plan);
        return plan;
    }

    /** The hours available under critical time, checked against the rules. */
    public static long criticalMillis(String field, Rules rules, @Nullable BigDecimal hours) {
        if (!rules.allowsShortcuts()) {
            throw Refusal.invalid(
                    field,
                    "Only the " + Gimrada.NAME + " plan has critical time"
                            + (rules.measure().isPlain() ? "." : ", and only in plain hours."));
        }
        long millis = Hours.toMillis(Amounts.setting(field, hours));
        long limit = CriticalTime.limitMillis(rules.requiredMillis());
        if (millis >= limit) {
            throw Refusal.invalid(
                    field, "This must be less than three times the required MTBF, " + Hours.exactText(limit) + ".");
        }
        return millis;
    }
}
