package org.acceptline.core.markov;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A chain with names for its states, the one that it starts in, and those in which the system is up. */
public record Model(Chain chain, List<String> names, int start, BitSet up) {
    public static final double HOURS_A_YEAR = 8760;
    public static final int MOST_TIMES = 1000;

    /** The availability at each time that was asked for, and the long run. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Answer(double[] availability, Limit limit, double meanHoursToDown) {}

    /** One unit that fails and is repaired. */
    public static Model singleUnit(double failureRate, double repairRate) {
        return new Model(
                kOutOfN(1, 1, 1, failureRate, repairRate).chain, List.of("Working", "Under repair"), 0, firstStates(1));
    }

    /** Identical units that all run, and so can fail, even while the system is down. A crew repairs one at a time. */
    public static Model kOutOfN(int needed, int units, int crews, double failureRate, double repairRate) {
        Chain.Builder chain = new Chain.Builder(units + 1);
        for (int failed = 0; failed < units; failed++) {
            chain.add(failed, failed + 1, (units - failed) * failureRate);
            chain.add(failed + 1, failed, Math.min(failed + 1, crews) * repairRate);
        }
        return new Model(
                chain.build(),
                IntStream.rangeClosed(0, units)
                        .mapToObj(failed -> failed + " of " + units + " failed")
                        .toList(),
                0,
                firstStates(units - needed + 1));
    }

    private static BitSet firstStates(int count) {
        BitSet states = new BitSet();
        states.set(0, count);
        return states;
    }

    /** All three questions, which share their work. What may be refused comes before what may take long. */
    public Answer answer(double... hours) {
        LongRun longRun = new LongRun(chain, start);
        Double mean = longRun.isQuick() ? meanHoursToDown() : null;
        double[] curve = availability(hours, longRun);
        return new Answer(curve, new Limit(this, longRun.chances()), mean == null ? meanHoursToDown() : mean);
    }

    public double[] availability(double... hours) {
        return availability(hours, new LongRun(chain, start));
    }

    private double[] availability(double[] hours, LongRun longRun) {
        return Arrays.stream(Transient.chances(chain, start, List.of(up), hours, longRun))
                .mapToDouble(sums -> sums[0])
                .toArray();
    }

    public Limit limit() {
        return new Limit(this, new LongRun(chain, start).chances());
    }

    public double meanHoursToDown() {
        return LongRun.meanHoursToLeave(chain, start, up);
    }

    /** The long run of a model. */
    public static final class Limit {
        private final Model model;
        private final double[] chances;

        private Limit(Model model, double[] chances) {
            this.model = model;
            this.chances = chances;
        }

        public double of(int state) {
            return chances[state];
        }

        public double availability() {
            return Math.min(1, model.up.stream().mapToDouble(this::of).sum());
        }

        /** Summed from the down states, so that it keeps its digits when it is tiny. */
        public double downtimeHoursPerYear() {
            return HOURS_A_YEAR * downStates().mapToDouble(this::of).sum();
        }

        public IntStream downStates() {
            return IntStream.range(0, chances.length).filter(state -> !model.up.get(state));
        }
    }
}
