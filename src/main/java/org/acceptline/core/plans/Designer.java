package org.acceptline.core.plans;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.IntConsumer;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.statistics.OutcomeProbabilities;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.statistics.RootSearch;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/**
 * Finds a plan whose exact risks are within those asked for, and whose worst expected time is as short as it can be
 * (the Kiefer–Weiss problem). For a middle MTBF, the weights of {@link BackwardInduction} are searched until both risks are
 * just met; the middle MTBF is then searched too. Every table is judged exactly, as rounded, and the best is kept.
 */
public final class Designer {
    private static final int ROUNDS = 7;
    /** How many steps of progress a design reports. */
    public static final int STEPS = ROUNDS + 3;
    /** Unbounded, the best plan ends by itself within this many times the shortest possible. */
    private static final double NATURAL_LENGTH = 2.6;

    private static final double REACH = 12;

    /** A plan, with its exact risks and its worst expected time in multiples of the lower MTBF. */
    public record Design(Plan plan, double producerRisk, double consumerRisk, double worstExpectedMultiple) {
        public static Design of(Plan plan) {
            // At this size the boundaries' milliseconds round nothing off.
            long hours = 1000;
            Risks risks = Risks.of(Rules.tableOnly(plan, hours * Hours.MILLIS));
            return new Design(plan, risks.producer(), risks.consumer(), risks.worstExpectedHours() / (double) hours);
        }
    }

    private final Aim aim;
    private final double longest;
    private final IntConsumer progress;
    private int stepsDone;
    private Draft best;
    private double bestWorst;
    private double logA;
    private double logB;

    private Designer(Aim aim, double longest, Draft feasible, IntConsumer progress) {
        this.aim = aim;
        this.longest = longest;
        this.progress = progress;
        best = feasible;
        bestWorst = worstOf(feasible);
        logA = Math.log(bestWorst / aim.producerRisk() / 3);
        logB = Math.log(bestWorst / aim.consumerRisk() / 3);
    }

    /** The least time in which any plan keeps both risks, in multiples of the lower MTBF. */
    public static BigDecimal shortestMultiple(Aim aim) {
        return Hours.plain(BigDecimal.valueOf(new ShortestTest(aim).time()));
    }

    /** The longest time, if there is one, is in multiples of the lower MTBF. */
    public static Design design(Aim aim, @Nullable BigDecimal maxMultiple, IntConsumer progress) {
        ShortestTest shortest = new ShortestTest(aim);
        double least = shortest.time();
        double longest = Draft.rounded(NATURAL_LENGTH * least);
        if (maxMultiple != null) {
            if (maxMultiple.doubleValue() < least) {
                throw Refusal.invalid(
                        "maxMultiple",
                        "No plan keeps both risks in that time. The shortest that would do is " + shortestMultiple(aim)
                                + " times the required MTBF.");
            }
            longest = maxMultiple.doubleValue() >= longest
                    ? longest
                    : maxMultiple.setScale(4, RoundingMode.DOWN).doubleValue();
        }
        Designer designer = new Designer(aim, longest, shortest.draft(), progress);
        double logRatio = Math.log(aim.ratio());
        double logMiddle =
                RootSearch.minimum(log -> designer.tryMiddle(Math.exp(log), 2e-4), 0, 1.3 * logRatio, ROUNDS);
        // In case the search kept landing just outside the risks.
        designer.tryMiddle(Math.exp(logMiddle), 5e-3);
        return Design.of(designer.best.toPlan(
                "designed",
                aim.ratio(),
                "Designed by Acceptline for the least worst-case expected time, within " + aim.text() + "."));
    }

    /** The worst expected time of the plan that is best at this MTBF, aiming a share under both risks. */
    private double tryMiddle(double mtbf, double under) {
        Trial trial = new Trial(mtbf);
        logA = RootSearch.zeroOfFalling(
                a -> {
                    logB = RootSearch.zeroOfFalling(
                            b -> trial.judge(a, b).fromStart(1).accept() / aim.consumerRisk() - (1 - under),
                            logB,
                            0.1,
                            REACH,
                            1e-4);
                    return trial.judge(a, logB).fromStart(aim.ratio()).reject() / aim.producerRisk() - (1 - under);
                },
                logA,
                0.2,
                REACH,
                1e-4);
        Draft settled = trial.induction.best(logA, logB);
        if (trial.feasible != null && worstOf(trial.feasible) < bestWorst) {
            best = trial.feasible;
            bestWorst = worstOf(best);
        }
        progress.accept(++stepsDone);
        return worstOf(settled);
    }

    private double worstOf(Draft draft) {
        return draft.probabilities().worstExpectedTime(1, aim.ratio());
    }

    /** The search at one middle MTBF, which remembers the quickest table that it has seen keep both risks. */
    private final class Trial {
        private final double mtbf;
        private final BackwardInduction induction;
        private @Nullable Draft feasible;
        private double quickest = Double.MAX_VALUE;

        Trial(double mtbf) {
            this.mtbf = mtbf;
            induction = new BackwardInduction(aim.ratio(), mtbf, longest);
        }

        OutcomeProbabilities judge(double a, double b) {
            Draft draft = induction.best(a, b);
            OutcomeProbabilities probabilities = draft.probabilities();
            if (probabilities.fromStart(aim.ratio()).reject() < aim.producerRisk()
                    && probabilities.fromStart(1).accept() < aim.consumerRisk()) {
                double time = probabilities.fromStart(mtbf).expectedTime();
                if (time < quickest) {
                    quickest = time;
                    feasible = draft;
                }
            }
            return probabilities;
        }
    }
}
