package org.acceptline.core.criteria;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/** A plan of its own for some of the failures, by the engine of a test's plan, and with no cap. */
record PlanForClass(Boundaries boundaries) implements Criterion {

    static PlanForClass of(Clause clause, Measure measure) {
        Plan plan = Texts.present("plan", clause.plan());
        BigDecimal required = Amounts.stated("requiredMtbf", clause.requiredMtbf(), measure);
        if (plan.countsTrials()) {
            throw Refusal.invalid("plan", "This plan counts trials, and the test counts " + measure.word() + ".");
        } else if (plan.accept()
                        .get(plan.accept().size() - 1)
                        .multiply(required)
                        .compareTo(measure.of(Measure.MOST_MILLIS))
                > 0) {
            throw Refusal.invalid("requiredMtbf", "At this requirement the plan runs past a test's limit.");
        }
        return new PlanForClass(new Rules(plan, measure.toMillis(required), null, null, measure).boundaries());
    }

    @Override
    public Window window() {
        return Window.WHOLE_LOG;
    }

    @Override
    public void fail(Tally seen, long at, Rest rest) {
        seen.failures++;
        if (seen.ending == null && seen.places.length < boundaries.lastCount()) {
            seen.places = LongStream.concat(Arrays.stream(seen.places), LongStream.of(seen.exposure))
                    .toArray();
        }
    }

    @Override
    public boolean canBeMet(Tally seen, Rest rest) {
        return Verdict.outcomeOf(boundaries.decide(seen.places, seen.exposure)) != Outcome.REJECT;
    }

    @Override
    public boolean isComplete(Tally seen, Rest rest) {
        return boundaries.decide(seen.places, seen.exposure) != null;
    }

    @Override
    public @Nullable Double achieved(Tally seen) {
        return seen.failures == 0 ? null : boundaries.measure().toDouble(seen.exposure) / seen.failures;
    }

    @Override
    public boolean isCeiling() {
        return false;
    }

    @Override
    public String limit() {
        return boundaries.rules().asTerm();
    }

    @Override
    public String progress(Tally seen, ZoneId zone) {
        return boundaries.progress(seen.failures, seen.exposure);
    }

    @Override
    public String left(Tally seen, Rest rest) {
        return boundaries.nextEndText(seen.places.length);
    }
}
