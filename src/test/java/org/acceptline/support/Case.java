package org.acceptline.support;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.text.Hours;

/**
 * A test of one unit with a known verdict. The values follow from Presser's Table 2 and text; the failure times of the
 * NIST case are from the NIST/SEMATECH e-Handbook, 8.2.3.4.
 *
 * @param expected such as "ACCEPT TABLE 300/1", or "CONTINUE"
 */
public record Case(
        int required,
        List<Double> failures,
        double hours,
        String atCap,
        Integer critical,
        Integer estimate,
        String expected) {
    public static final String NIST = "5 40 43 175 389 712 747 795 1299 1478";
    private static final String SEVEN = "10 20 30 40 50 60 70";

    /** The paper's rows: hours for a required 100, the failures that accept, and those that reject. */
    @SuppressWarnings("MutablePublicArray")
    public static final int[][] TABLE_2 = {
        {300, 1, 8},
        {332, 1, 8},
        {358, 2, 9},
        {401, 2, 9},
        {427, 3, 10},
        {470, 3, 10},
        {496, 4, 11},
        {539, 4, 11},
        {565, 5, 12},
        {608, 5, 12},
        {634, 6, 13},
        {677, 6, 13},
        {703, 7, 14},
        {746, 7, 14},
        {772, 8, 15},
        {815, 8, 15},
        {841, 9, 15},
        {910, 10, 15},
        {979, 11, 15},
        {1030, 14, 15}
    };

    private static final double MILLISECOND = 1 / 3_600_000.0;

    public static Stream<Case> worked() {
        return Stream.of(
                of(100, "150", 299.99, "CONTINUE"),
                of(100, "150", 300, "ACCEPT TABLE 300/1"),
                of(100, "150 300", 300, "CONTINUE"),
                of(100, "10 20 30 40 50", 565, "ACCEPT TABLE 565/5"),
                of(100, SEVEN, 703, "ACCEPT TABLE 703/7"),
                of(100, SEVEN + " 80", 90, "REJECT TABLE 80/8"),
                of(100, SEVEN + " 332", 340, "REJECT TABLE 332/8"),
                of(100, SEVEN + " 340", 350, "CONTINUE"),
                of(100, "301 302 303 304 305 306 307 308 309", 310, "ACCEPT TABLE 300/0"),
                of(100, NIST, 1500, "ACCEPT TABLE 565/5"),
                of(200, NIST, 1500, "ACCEPT CAP 1500/10"),
                new Case(200, hours(NIST), 1500, "refer", null, null, "REFER CAP 1500/10"),
                of(250, NIST, 1500, "REJECT TABLE 795/8"),
                of(499, "100 200", 1500, "ACCEPT CAP 1500/2"),
                of(500, "100 200", 1500, "CONTINUE"),
                new Case(125, hours("50 100 150 200"), 250, "accept", 250, 126, "ACCEPT CRITICAL_TIME 250/4"),
                new Case(125, hours("50 100 150 200"), 250, "accept", 250, 125, "CONTINUE"),
                new Case(125, hours("50 100 150 200 240"), 250, "accept", 250, 126, "CONTINUE"));
    }

    /** Each printed row a millisecond before its hour, on it and after it, once on the accept side and once on the reject side. */
    public static Stream<Case> aroundEachRow() {
        return Arrays.stream(TABLE_2)
                .flatMap(row -> IntStream.of(-1, 0, 1)
                        .boxed()
                        .flatMap(side -> Stream.of(accepting(row, side), rejecting(row, side))));
    }

    private static Case accepting(int[] row, int side) {
        int firstHour = Arrays.stream(TABLE_2)
                .filter(other -> other[1] >= row[1])
                .findFirst()
                .orElseThrow()[0];
        String expected = firstHour == row[0] && side < 0 ? "CONTINUE" : "ACCEPT TABLE " + firstHour + "/" + row[1];
        return new Case(100, undecided(row[1]), row[0] + side * MILLISECOND, "accept", null, null, expected);
    }

    private static Case rejecting(int[] row, int side) {
        int lastHour = Arrays.stream(TABLE_2)
                .filter(other -> other[2] == row[2])
                .mapToInt(other -> other[0])
                .max()
                .orElseThrow();
        double hour = row[0] + side * MILLISECOND;
        List<Double> failures = new ArrayList<>(undecided(row[2] - 1));
        failures.add(hour);
        String rejected = "REJECT TABLE " + Hours.of(Math.round(hour * 3_600_000)) + "/" + row[2];
        String late = row[0] == 1030 ? "ACCEPT TABLE 1030/14" : "CONTINUE";
        return new Case(100, failures, hour, "accept", null, null, lastHour == row[0] && side > 0 ? late : rejected);
    }

    /** Failures that come too early to accept, and each an hour too late to reject. */
    private static List<Double> undecided(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(failure -> failure < 8 ? failure : 333.0 + 69 * (failure - 8))
                .toList();
    }

    private static Case of(int required, String failures, double hours, String expected) {
        return new Case(required, hours(failures), hours, "accept", null, null, expected);
    }

    public static List<Double> hours(String spaced) {
        return Pattern.compile(" ").splitAsStream(spaced).map(Double::valueOf).toList();
    }

    public double[] failureHours() {
        return failures.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** A verdict of the API, in the form of {@link #expected}. */
    public static String describe(JsonNode verdict) {
        JsonNode at = verdict.get("decidedAt");
        return verdict.get("verdict").asText()
                + (at.isNull()
                        ? ""
                        : " " + verdict.get("basis").asText() + " "
                                + Hours.plain(at.get("hours").decimalValue()) + "/" + at.get("failures"));
    }

    public static String describe(Verdict verdict) {
        Decision at = verdict.decision();
        return verdict.outcome()
                + (at == null ? "" : " " + at.basis() + " " + Hours.of(at.millis()) + "/" + at.failures());
    }
}
