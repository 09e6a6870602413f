package org.acceptline.core.markov;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.acceptline.core.input.Texts;
import org.acceptline.core.markov.StandbyState.Mode;
import org.acceptline.core.markov.StandbyState.Position;
import org.jspecify.annotations.Nullable;

/**
 * Kerr's system: two main units in warm standby with one repair at a time, a monitor, the switch S that picks the
 * main unit and the switch S′ that picks the mode. The five are independent.
 *
 * @param recoveryRate at which a switch returns to ok; zero is the paper's model
 */
public record MonitoredStandby(
        Element main, Element monitor, Switch unitSwitch, Switch modeSwitch, double recoveryRate) {
    public record Element(double failureRate, double repairRate) {
        public record Input(
                @Nullable Double failureRate, @Nullable Double repairRate) {}

        public static Element of(String field, Element.@Nullable Input input) {
            Element.Input given = Texts.present(field, input);
            return new Element(
                    Rates.perHour(field + ".failureRate", given.failureRate()),
                    Rates.perHour(field + ".repairRate", given.repairRate()));
        }
    }

    public record Switch(double missRate, double falseAlarmRate) {
        public record Input(
                @Nullable Double missRate, @Nullable Double falseAlarmRate) {}

        public static Switch of(String field, Switch.@Nullable Input input) {
            Switch.Input given = Texts.present(field, input);
            return new Switch(
                    Rates.perHour(field + ".missRate", given.missRate()),
                    Rates.perHour(field + ".falseAlarmRate", given.falseAlarmRate()));
        }

        private double rateTo(Position position) {
            return position == Position.MISS ? missRate : falseAlarmRate;
        }
    }

    /** The limiting availabilities at one weight of the automatic detector. */
    public record Weighted(double weight, double prime, double any) {}

    private static final int WEIGHT_STEPS = 20;

    public Chain chain() {
        Chain.Builder chain = new Chain.Builder(StandbyState.ALL.size());
        for (StandbyState state : StandbyState.ALL) {
            int from = state.index();
            int failed = state.mainFailed();
            boolean blind = state.monitorFailed();
            Position mode = state.modeSwitch();
            Position unit = state.unitSwitch();
            if (failed < 2) {
                chain.add(from, StandbyState.index(mode, unit, failed + 1, blind), (2 - failed) * main.failureRate());
            }
            if (failed > 0) {
                chain.add(from, StandbyState.index(mode, unit, failed - 1, blind), main.repairRate());
            }
            chain.add(
                    from,
                    StandbyState.index(mode, unit, failed, !blind),
                    blind ? monitor.repairRate() : monitor.failureRate());
            for (Position to : Position.values()) {
                chain.add(from, StandbyState.index(to, unit, failed, blind), rate(modeSwitch, mode, to));
                chain.add(from, StandbyState.index(mode, to, failed, blind), rate(unitSwitch, unit, to));
            }
        }
        return chain.build();
    }

    private double rate(Switch element, Position from, Position to) {
        return to == Position.OK ? recoveryRate : from == Position.OK ? element.rateTo(to) : 0;
    }

    /** Up in the prime mode alone. */
    public Model prime(boolean asPrinted) {
        return model(state -> state.mode(asPrinted) == Mode.PRIME);
    }

    /** Up in the prime or the back-up mode. */
    public Model any() {
        return model(state -> state.mode(false) != Mode.DOWN);
    }

    private Model model(Predicate<StandbyState> isUp) {
        BitSet up = new BitSet();
        StandbyState.ALL.stream().filter(isUp).forEach(state -> up.set(state.index()));
        return new Model(
                chain(),
                StandbyState.ALL.stream()
                        .map(state -> String.valueOf(state.number()))
                        .toList(),
                0,
                up);
    }

    /** With S′ as the manual detector, blended with an automatic one by the paper's equations 13 and 14. */
    public List<Weighted> sweep(Switch automatic, boolean asPrinted) {
        return IntStream.rangeClosed(0, WEIGHT_STEPS)
                .mapToObj(step -> {
                    double weight = (double) step / WEIGHT_STEPS;
                    Switch blend = new Switch(
                            (1 - weight) * modeSwitch.missRate() + weight * automatic.missRate(),
                            (1 - weight) * modeSwitch.falseAlarmRate() + weight * automatic.falseAlarmRate());
                    MonitoredStandby blended = new MonitoredStandby(main, monitor, unitSwitch, blend, recoveryRate);
                    return new Weighted(
                            weight,
                            blended.prime(asPrinted).limit().availability(),
                            blended.any().limit().availability());
                })
                .toList();
    }
}
