package org.acceptline.core.life;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.jspecify.annotations.Nullable;

/**
 * A Crow-AMSAA fit to the failures in accumulated exposure. A shape below 1 is growth.
 *
 * @param shape by maximum likelihood, like the present MTBF
 * @param cramerVonMises how badly the model fits
 * @param critical what that exceeds one time in ten if the model holds; null with too few failures to judge
 * @param places those that went into it, ascending
 * @param atZero the failures that came before anything had run, which are left out
 */
public record Growth(
        double shape,
        double unbiasedShape,
        Bounded presentMtbf,
        double cramerVonMises,
        @Nullable Double critical,
        List<Double> places,
        double total,
        int atZero) {
    private static final int FEWEST_FAILURES = 3;

    /** Past this the failures are one clump at the end. */
    private static final double MOST_SHAPE = 100;

    /** From the accumulated exposure at each failure, and in all. */
    public static Fitted<Growth> of(double[] failedAt, double total, double confidence) {
        double[] places =
                Arrays.stream(failedAt).filter(place -> place > 0).sorted().toArray();
        int count = places.length;
        int atZero = failedAt.length - count;
        if (count < FEWEST_FAILURES) {
            return Fitted.not("A growth fit takes three failures or more, and there " + (count == 1 ? "is " : "are ")
                    + count + (atZero == 0 ? "." : ", besides " + atZero + " before anything had run."));
        }
        double logs =
                Arrays.stream(places).map(place -> Math.log(total / place)).sum();
        if (places[0] == places[count - 1] || logs * MOST_SHAPE < count) {
            return Fitted.not("The growth fit does not settle: the failures all came at about the same point.");
        }
        boolean endsAtFailure = places[count - 1] >= total;
        int free = endsAtFailure ? count - 1 : count;
        double shape = count / logs;
        double unbiased = (free - 1) / logs;
        double present = total / (count * shape);
        CrowBounds factors = endsAtFailure
                ? CrowBounds.endingAtFailure(count, confidence)
                : CrowBounds.endingInTime(count, confidence);
        double misfit = IntStream.range(0, free)
                .mapToDouble(i -> Math.pow(Math.pow(places[i] / total, unbiased) - (2 * i + 1) / (2.0 * free), 2))
                .sum();
        return Fitted.as(new Growth(
                shape,
                unbiased,
                new Bounded(present, present * factors.lower(), present * factors.upper()),
                1 / (12.0 * free) + misfit,
                criticalFor(free),
                Arrays.stream(places).boxed().toList(),
                total,
                atZero));
    }

    /** Straight lines between the simulated values for 5, 10 and 20 or more. */
    private static @Nullable Double criticalFor(int count) {
        if (count < 5) {
            return null;
        }
        return count < 10 ? 0.160 + 0.008 * (count - 5) / 5 : 0.168 + 0.004 * (Math.min(count, 20) - 10) / 10;
    }

    /** Null with too few failures to judge. */
    public @Nullable Boolean fits() {
        return critical == null ? null : cramerVonMises <= critical;
    }

    /** The end of a sentence that finds no trend. The fit's own chi-square test, which weighs early failures more, may differ. */
    static String reservation(@Nullable Growth fit) {
        if (fit == null) {
            return ".";
        }
        int count = fit.places.size();
        int free = fit.places.get(count - 1) >= fit.total ? count - 1 : count;
        double below = ChiSquaredDistribution.of(2.0 * free).cumulativeProbability(2 * count / fit.shape);
        return Math.min(below, 1 - below) >= 0.025
                ? "."
                : ", though the growth fit hints that it is " + (fit.shape < 1 ? "falling." : "rising.");
    }

    public double unbiasedPresentMtbf() {
        return total / (places.size() * unbiasedShape);
    }

    /** The fitted exposure for each failure, over all that was run up to a place. */
    public double cumulativeMtbfAt(double place) {
        return place / (places.size() * Math.pow(place / total, shape));
    }

    public List<LabelledValue> facts(Measure measure) {
        String statistic = String.format(Locale.ROOT, "Cramér-von Mises %.3f", cramerVonMises);
        return LabelledValue.listOf(
                "Present " + measure.mtbf(),
                presentMtbf.text(measure.real()::roughText),
                "Growth shape",
                Bounded.figure(shape) + ", or " + Bounded.figure(unbiasedShape) + " unbiased; below 1 is improving",
                "Growth fit",
                critical == null
                        ? "Too few failures to judge; " + statistic
                        : String.format(
                                Locale.ROOT,
                                "%s; %s against %.3f at 10%%",
                                cramerVonMises <= critical ? "Adequate" : "Poor, so do not rely on these figures",
                                statistic,
                                critical),
                "Left out of growth",
                atZero == 0 ? null : Words.count(atZero, "failure") + " before anything had run");
    }
}
