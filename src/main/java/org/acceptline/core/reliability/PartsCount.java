package org.acceptline.core.reliability;

import static java.util.Comparator.comparingDouble;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;

/**
 * A parts-count prediction (Presser): the failure rate is the sum of quantity × rate, and the MTBF is its reciprocal.
 * It counts every failure of a running part, as a test does, whether or not the system survives it.
 * Rates are in failures per million hours, and shares are ordered by their high ends.
 *
 * @param derated the rate if every part whose rate follows its stress ran at 0.1 of its rating
 */
public record PartsCount(RateLibrary.Rate rate, double derated, List<Share> byPart, List<Share> byAssembly) {
    private static final RateLibrary.Rate NOTHING = RateLibrary.Rate.of(0);

    public record Share(String name, double parts, RateLibrary.Rate rate, double derated) {
        Share plus(Share other) {
            return new Share(name, parts + other.parts, rate.plus(other.rate), derated + other.derated);
        }

        /** The most that derating would take off the rate. */
        public double saving() {
            return rate.high() - derated;
        }
    }

    public static PartsCount of(PartsList list, RateLibrary library) {
        if (list.lines().isEmpty()) {
            throw Refusal.invalid("lines", "The parts list is empty.");
        }
        Map<String, Share> parts = new TreeMap<>();
        Map<String, Share> assemblies = new TreeMap<>();
        int index = 0;
        for (PartLine line : list.lines()) {
            RateLibrary.Rate one = Refusal.under("lines[" + index++ + "]", () -> line.rateIn(library));
            double count = list.running(line);
            double derated = count * line.rateAt(null, library).low();
            String type = library.nameOf(line.type());
            parts.merge(RateLibrary.key(type), new Share(type, count, one.times(count), derated), Share::plus);
            assemblies.merge(
                    line.assembly(),
                    new Share(
                            line.assembly().isEmpty() ? "Top level" : line.assembly(),
                            count,
                            one.times(count),
                            derated),
                    Share::plus);
        }
        return new PartsCount(
                parts.values().stream().map(Share::rate).reduce(NOTHING, RateLibrary.Rate::plus),
                parts.values().stream().mapToDouble(Share::derated).sum(),
                falling(parts),
                falling(assemblies));
    }

    private static List<Share> falling(Map<String, Share> shares) {
        return shares.values().stream()
                .sorted(comparingDouble(share -> -share.rate().high()))
                .toList();
    }

    /** Infinite if nothing can fail. */
    public double lowMtbf() {
        return 1e6 / rate.high();
    }

    public double highMtbf() {
        return 1e6 / rate.low();
    }

    public String mtbfText() {
        return mtbfText(lowMtbf(), highMtbf());
    }

    public static String mtbfText(double low, double high) {
        return low == high ? hoursText(low) : hoursText(low) + " to " + hoursText(high);
    }

    public static String hoursText(double hours) {
        return Double.isInfinite(hours)
                ? "infinite"
                : hours > 1e15 ? Words.figure(hours) + " h" : Hours.roughText(hours);
    }
}
