package org.acceptline.core.decision;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A sequential plan as a table by failure count, in multiples of the required MTBF.
 *
 * @param accept the time that accepts with 0, 1, 2 … failures
 * @param reject the time at or before which that failure rejects, or null; its one extra, last count always rejects
 * @param requiredIs which of the plan's two MTBF values the required MTBF stands for
 * @param source where the table comes from, in a sentence
 * @param failureChances only for a plan in trials, whose lists count trials and are not multiples
 */
public record Plan(
        String name,
        List<BigDecimal> accept,
        List<@Nullable BigDecimal> reject,
        BigDecimal discriminationRatio,
        Anchor requiredIs,
        String source,
        @Nullable FailureChances failureChances) {
    /** Stands for the plan of a test that has only criteria. It never decides, and is stored as absent. */
    public static final Plan NONE =
            new Plan("none", List.of(BigDecimal.ONE), Collections.nCopies(2, null), BigDecimal.ONE, Anchor.LOWER, "");

    /** The chances that one trial fails, at which the producer's and the consumer's risks are stated. */
    public record FailureChances(BigDecimal good, BigDecimal bad) {}

    /** A fixed plan's source states its confidence, and a design's the consumer's risk that it keeps. */
    private static final Pattern MADE_FOR = Pattern.compile(" at (\\d{1,2}(?:\\.\\d{1,4})?)% confidence\\b"
            + "|^Designed by Acceptline .* risks of [\\d.]+% and (\\d{1,2}(?:\\.\\d{1,4})?)% ");

    /** The confidence, as a share, at which it was made to show the requirement; null if it was made for none. */
    public @Nullable BigDecimal confidence() {
        Matcher stated = MADE_FOR.matcher(source);
        if (!stated.find()) {
            return null;
        }
        BigDecimal share = stated.group(1) != null
                ? new BigDecimal(stated.group(1)).movePointLeft(2)
                : BigDecimal.ONE.subtract(new BigDecimal(stated.group(2)).movePointLeft(2));
        return share.doubleValue() < 0.0001 || share.compareTo(BigDecimal.ONE) == 0 ? null : share;
    }

    /** " at 80% confidence", to follow a requirement; empty if it was made for none. */
    public String atConfidence() {
        BigDecimal share = confidence();
        return share == null ? "" : " at " + Words.exactPercent(share) + " confidence";
    }

    public enum Anchor {
        UPPER,
        LOWER;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Plan {
        accept = List.copyOf(accept);
        reject = Collections.unmodifiableList(new ArrayList<>(reject));
        if (accept.isEmpty() || reject.size() != accept.size() + 1) {
            throw new IllegalArgumentException(
                    "A plan needs at least one accept time, and one more reject time than accept times.");
        }
    }

    public Plan(
            String name,
            List<BigDecimal> accept,
            List<@Nullable BigDecimal> reject,
            BigDecimal discriminationRatio,
            Anchor requiredIs,
            String source) {
        this(name, accept, reject, discriminationRatio, requiredIs, source, null);
    }

    /** A plan whose lists count trials. */
    public static Plan ofTrials(
            String name,
            List<BigDecimal> accept,
            List<@Nullable BigDecimal> reject,
            FailureChances chances,
            String source) {
        BigDecimal ratio = Hours.plain(chances.bad().divide(chances.good(), 6, RoundingMode.HALF_UP));
        return new Plan(name, accept, reject, ratio, Anchor.LOWER, source, chances);
    }

    public boolean countsTrials() {
        return failureChances != null;
    }

    /** The cap and critical time belong to Presser's plan alone, and then only in plain hours: see {@link Rules}. */
    public boolean allowsShortcuts() {
        return name.equals(Gimrada.NAME);
    }

    /** What the required MTBF is to this plan, to follow its value. */
    public String anchorText() {
        String ratio = Hours.plain(discriminationRatio).toPlainString();
        return requiredIs == Anchor.UPPER
                ? "the plan's upper value; its lower value is 1/" + ratio + " of that"
                : "the plan's lower value; its upper value is " + ratio + " times that";
    }

    /** A plan whose highest failure counts have these reject times, and whose lower ones cannot reject. */
    public static Plan rejectingLast(
            String name,
            List<BigDecimal> accept,
            List<BigDecimal> lastRejects,
            BigDecimal ratio,
            Anchor requiredIs,
            String source) {
        List<@Nullable BigDecimal> reject =
                new ArrayList<>(Collections.nCopies(accept.size() + 1 - lastRejects.size(), null));
        reject.addAll(lastRejects);
        return new Plan(name, accept, reject, ratio, requiredIs, source);
    }

    public static List<BigDecimal> multiples(String spaced) {
        return Pattern.compile(" ").splitAsStream(spaced).map(BigDecimal::new).toList();
    }

    /** The plan's lower MTBF, as a multiple of the required one. In trials, it is the mean trials to a failure. */
    public double lowerMultiple() {
        if (failureChances != null) {
            return 1 / failureChances.bad().doubleValue();
        }
        return requiredIs == Anchor.LOWER ? 1 : 1 / discriminationRatio.doubleValue();
    }

    public double upperMultiple() {
        return failureChances != null
                ? 1 / failureChances.good().doubleValue()
                : lowerMultiple() * discriminationRatio.doubleValue();
    }

    /** As a lab speaks of it. The API and stored records keep its name. */
    public String title() {
        return switch (name) {
            case Gimrada.NAME -> "Presser's Table 2 (GIMRADA)";
            case "fixed-length" -> "Fixed length";
            case "success-run" -> "Success run";
            case "designed", "designed-trials" -> "Designed";
            default -> name;
        };
    }

    String inASentence() {
        return switch (name) {
            case Gimrada.NAME -> title();
            case "fixed-length" -> "a plan of fixed length";
            case "success-run" -> "a success run";
            case "designed", "designed-trials" -> "a sequential plan";
            default -> "the plan " + name;
        };
    }
}
