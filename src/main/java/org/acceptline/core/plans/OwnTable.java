package org.acceptline.core.plans;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A contract's own table, checked for sense. The required MTBF is its lower value unless it says otherwise.
 *
 * @param failureChances only for a table in trials
 */
public record OwnTable(
        @Nullable List<@Nullable BigDecimal> accept,
        @Nullable List<@Nullable BigDecimal> reject,
        @Nullable BigDecimal discriminationRatio,
        @Nullable String requiredIs,
        @Nullable String name,
        @Nullable String source,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable StatedChances failureChances) {

    public static final int MOST_FAILURES = 2000;
    private static final BigDecimal LONGEST = BigDecimal.valueOf(100_000);
    private static final BigDecimal SHORTEST = new BigDecimal("0.0001");

    public static OwnTable of(Plan plan) {
        return new OwnTable(
                new ArrayList<>(plan.accept()),
                plan.reject(),
                plan.discriminationRatio(),
                plan.requiredIs().toString(),
                plan.name(),
                plan.source(),
                StatedChances.of(plan.failureChances()));
    }

    /** In trials if it has failure chances. */
    public Plan toPlan() {
        return toPlan(false);
    }

    /** For a test that is known to count trials, the table needs no failure chances. */
    public Plan toPlan(boolean testCountsTrials) {
        boolean inTrials = testCountsTrials || failureChances != null;
        List<@Nullable BigDecimal> accepts = Texts.present("accept", accept);
        List<@Nullable BigDecimal> rejects = Texts.present("reject", reject);
        if (accepts.isEmpty() || accepts.size() > MOST_FAILURES) {
            throw Refusal.invalid("accept", "A table has from 1 to " + MOST_FAILURES + " accept times.");
        }
        if (rejects.size() != accepts.size() + 1) {
            throw Refusal.invalid(
                    "reject",
                    "There must be one more reject time than accept times, for the count that always rejects.");
        }
        List<BigDecimal> acceptTimes = rising("accept", accepts, 0, inTrials);
        int first = (int) rejects.stream().takeWhile(Objects::isNull).count();
        if (first == 0) {
            throw Refusal.invalid("reject", "No failures cannot reject, so the first reject time must be empty.");
        }
        List<BigDecimal> rejectTimes = rising("reject", rejects, Math.min(first, accepts.size()), inTrials);
        for (int count = first; count < accepts.size(); count++) {
            if (rejectTimes.get(count - first).compareTo(acceptTimes.get(count)) >= 0) {
                throw Refusal.invalid(
                        "reject",
                        "The regions cross at " + Words.count(count, "failure")
                                + ": its reject time is not before its accept time.");
            }
        }
        if (rejectTimes.get(rejectTimes.size() - 1).compareTo(acceptTimes.get(accepts.size() - 1)) < 0) {
            throw Refusal.invalid(
                    "reject",
                    "The last reject time is before the last accept time, which leaves a late failure with no verdict.");
        }
        Plan table = Plan.rejectingLast(
                requireNonNullElse(Texts.optionalName("name", name), "own table"),
                acceptTimes,
                rejectTimes,
                inTrials ? BigDecimal.ONE : Aim.ratio(discriminationRatio),
                requiredIs == null ? Plan.Anchor.LOWER : Texts.oneOf("requiredIs", requiredIs, Plan.Anchor.class),
                requireNonNullElse(
                        Texts.optionalParagraph("source", source), "The contract's own table, as it was entered."));
        return underItsName(
                inTrials
                        ? requireNonNullElse(failureChances, StatedChances.NONE).applyTo(table, discriminationRatio)
                        : table);
    }

    /** A table may carry a known plan's name only if it is that plan. */
    private static Plan underItsName(Plan plan) {
        Plan known = NamedPlans.named(plan.name()).orElse(plan);
        Function<Plan, String> table = one -> CanonicalJson.of(
                List.of(one.accept(), one.reject(), one.discriminationRatio(), one.requiredIs(), one.countsTrials()));
        if (!table.apply(known).equals(table.apply(plan))) {
            throw Refusal.invalid("name", "This table is not that of plan " + known.name() + ". Give it another name.");
        }
        return known;
    }

    private static List<BigDecimal> rising(String field, List<@Nullable BigDecimal> times, int from, boolean inTrials) {
        List<BigDecimal> checked = new ArrayList<>();
        for (int count = from; count < times.size(); count++) {
            BigDecimal time = times.get(count);
            String which = "The " + field + (inTrials ? " number for " : " time for ") + Words.count(count, "failure");
            if (time == null) {
                throw Refusal.invalid(field, which + " is missing.");
            }
            BigDecimal rounded = inTrials ? trials(field, which, time) : multiple(field, which, time);
            if (!checked.isEmpty() && rounded.compareTo(checked.get(checked.size() - 1)) < 0) {
                throw Refusal.invalid(field, which + " falls below the one before it.");
            }
            checked.add(rounded);
        }
        return checked;
    }

    private static BigDecimal multiple(String field, String which, BigDecimal time) {
        if (time.compareTo(SHORTEST) < 0 || time.compareTo(LONGEST) > 0) {
            throw Refusal.invalid(field, which + " must be from 0.0001 to 100,000 times the required MTBF.");
        }
        return Hours.plain(time.setScale(8, RoundingMode.HALF_UP));
    }

    private static BigDecimal trials(String field, String which, BigDecimal count) {
        try {
            return BigDecimal.valueOf(Amounts.trials(field, count, 1));
        } catch (Refusal refusal) {
            throw Refusal.invalid(field, refusal.problems().get(0).message().replaceFirst("^This", which));
        }
    }
}
