package org.acceptline.core.plans;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.IntConsumer;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.statistics.OutcomeProbabilities;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.statistics.RootSearch;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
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

    /** A practical plan may run this many times the shortest, which gets most of what any longer limit would save. */
    private static final double PRACTICAL_LENGTH = 1.1;

    /** With more rows than this, one trial more or less no longer matters. */
    private static final int MOST_COUNTS_TRIMMED = 30;

    private static final int MOST_TRIMS = 60;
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

    private final RiskTarget aim;
    private final double longest;
    private final IntConsumer progress;
    private int stepsDone;
    private Draft best;
    private double bestWorst;
    private double logA;
    private double logB;

    private Designer(RiskTarget aim, double longest, Draft feasible, IntConsumer progress) {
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

    /** A limit near the time of the plan of fixed length, in multiples of the lower MTBF. */
    public static BigDecimal practicalMultiple(Aim aim) {
        return Hours.plain(BigDecimal.valueOf(PRACTICAL_LENGTH * new ShortestTest(aim).time())
                .setScale(2, RoundingMode.UP));
    }

    public static long practicalTrials(TrialAim aim) {
        return Math.min(Amounts.MOST_TRIALS, (long) Math.ceil(PRACTICAL_LENGTH * aim.fixedTrials()));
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
        return Design.of(new Designer(aim, longest, shortest.draft(), progress)
                .search()
                .toPlan(
                        "designed",
                        aim.ratio(),
                        "Designed by Acceptline for the least worst-case expected time, within " + aim.text() + "."));
    }

    /** The same in trials. It is never longer than {@code maxTrials}, which must allow the fixed plan. */
    public static Plan design(TrialAim aim, @Nullable BigDecimal maxTrials, IntConsumer progress) {
        TrialAim.Fixed fixed = aim.fixed();
        long limit = maxTrials == null ? Amounts.MOST_TRIALS : Amounts.trials("maxTrials", maxTrials, 1);
        if (limit < fixed.trials()) {
            throw Refusal.invalid(
                    "maxTrials",
                    "This must be at least " + Words.count(fixed.trials(), "trial")
                            + ", the length of the shortest fixed plan that keeps both risks.");
        }
        double longest = Math.min((double) limit, Math.ceil(NATURAL_LENGTH * fixed.trials()));
        Designer designer = new Designer(aim, longest, fixed.draft(), progress);
        return designer.trimmed(designer.search())
                .toPlan(
                        "designed",
                        aim.chances(),
                        "Designed by Acceptline for the fewest trials expected at worst, within " + aim.text() + ".");
    }

    private Draft search() {
        double logRatio = Math.log(aim.upper() / aim.lower());
        double logMiddle =
                RootSearch.minimum(log -> tryMiddle(aim.lower() * Math.exp(log), 2e-4), 0, 1.3 * logRatio, ROUNDS);
        // In case the search kept landing just outside the risks.
        tryMiddle(aim.lower() * Math.exp(logMiddle), 5e-3);
        return best;
    }

    /** Whole trials leave some of each risk unused, which this spends one trial at a time. */
    private Draft trimmed(Draft found) {
        Draft draft = found;
        for (int i = 0; i < MOST_TRIMS && draft.counts() <= MOST_COUNTS_TRIMMED; i++) {
            Draft before = draft;
            double least = worstOf(before) * (1 - 1e-5);
            for (Draft shorter : before.shorterByOne()) {
                double worst = aim.isKeptBy(shorter.probabilities()) ? worstOf(shorter) : least;
                if (worst < least) {
                    least = worst;
                    draft = shorter;
                }
            }
            if (draft.equals(before)) {
                break;
            }
        }
        return draft;
    }

    /** The worst expected time of the plan that is best at this MTBF, aiming a share under both risks. */
    private double tryMiddle(double mtbf, double under) {
        Attempt attempt = new Attempt(mtbf);
        logA = RootSearch.zeroOfFalling(
                a -> {
                    logB = RootSearch.zeroOfFalling(
                            b -> attempt.judge(a, b).fromStart(aim.lower()).accept() / aim.consumerRisk() - (1 - under),
                            logB,
                            0.1,
                            REACH,
                            1e-4);
                    return attempt.judge(a, logB).fromStart(aim.upper()).reject() / aim.producerRisk() - (1 - under);
                },
                logA,
                0.2,
                REACH,
                1e-4);
        Draft settled = attempt.induction.best(logA, logB);
        if (attempt.feasible != null && worstOf(attempt.feasible) < bestWorst) {
            best = attempt.feasible;
            bestWorst = worstOf(best);
        }
        progress.accept(++stepsDone);
        return worstOf(settled);
    }

    private double worstOf(Draft draft) {
        return draft.probabilities().worstExpectedTime(aim.lower(), aim.upper());
    }

    /** The search at one middle MTBF, which remembers the quickest table that it has seen keep both risks. */
    private final class Attempt {
        private final double mtbf;
        private final BackwardInduction induction;
        private @Nullable Draft feasible;
        private double quickest = Double.MAX_VALUE;

        Attempt(double mtbf) {
            this.mtbf = mtbf;
            induction = new BackwardInduction(aim, mtbf, longest);
        }

        OutcomeProbabilities judge(double a, double b) {
            Draft draft = induction.best(a, b);
            OutcomeProbabilities probabilities = draft.probabilities();
            if (aim.isKeptBy(probabilities)) {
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
