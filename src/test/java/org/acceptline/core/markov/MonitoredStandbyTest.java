package org.acceptline.core.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acceptline.core.markov.MonitoredStandby.Element;
import org.acceptline.core.markov.MonitoredStandby.Switch;
import org.acceptline.core.markov.StandbyState.Mode;
import org.acceptline.core.markov.StandbyState.Position;
import org.acceptline.support.DenseExponential;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The state lists are Kerr's; the figures were computed apart from this code, with a dense matrix exponential. */
class MonitoredStandbyTest {
    private static MonitoredStandby system(Switch mode, double recovery) {
        return new MonitoredStandby(
                new Element(0.001, 0.1), new Element(0.0005, 0.05), new Switch(0.002, 0.001), mode, recovery);
    }

    private static MonitoredStandby system(double recovery) {
        return system(new Switch(0.004, 0.003), recovery);
    }

    private static List<Integer> numbers(Predicate<StandbyState> wanted) {
        return StandbyState.ALL.stream()
                .filter(wanted)
                .map(StandbyState::number)
                .toList();
    }

    @Test
    void theStatesAreNumberedAndClassedAsInThePaper() {
        assertThat(numbers(state -> state.mode(false) == Mode.PRIME)).containsExactly(1, 3, 7, 9, 19, 25, 31, 43);
        assertThat(numbers(state -> state.mode(true) == Mode.PRIME)).containsExactly(1, 3, 7, 9, 19, 25, 31, 38, 43);
        assertThat(numbers(state -> state.mode(false) == Mode.BACK_UP))
                .containsExactly(2, 4, 13, 14, 15, 16, 20, 26, 37, 38, 49, 50);
        Chain chain = system(0).chain();
        assertThat(numbers(state -> chain.rate(state.index(), 15) > 0)).containsExactly(4, 14, 15, 18);
        assertThat(numbers(state -> chain.rate(15, state.index()) > 0)).containsExactly(14, 15, 18, 40, 52);
    }

    @ParameterizedTest
    @CsvSource({
        "0,24,0.925952819,0.998009356",
        "0,720,0.558546505,0.976938302",
        "0,,0.554568578,0.974654275",
        "0.5,24,0.986929980,0.999702432",
        "0.5,,0.983932406,0.999608948"
    })
    void bothAvailabilities(double recovery, Double hours, double prime, double any) {
        assertThat(Stream.of(system(recovery).prime(false), system(recovery).any())
                        .mapToDouble(
                                model -> hours == null ? model.limit().availability() : model.availability(hours)[0])
                        .toArray())
                .containsExactly(new double[] {prime, any}, within(6e-10));
    }

    @Test
    void primeAvailabilityRisesWithTheWeightOfADetectorThatMisses() {
        List<MonitoredStandby.Weighted> sweep =
                system(new Switch(0.002, 0.01), 0.5).sweep(new Switch(0.02, 0.001), false);
        assertThat(IntStream.of(0, 8, 20)
                        .mapToDouble(step -> sweep.get(step).prime())
                        .toArray())
                .containsExactly(new double[] {0.970457, 0.977503, 0.987889}, within(6e-7));
        assertThat(sweep).extracting(MonitoredStandby.Weighted::any).isSortedAccordingTo(Comparator.reverseOrder());
    }

    /** The paper's equation 6, whose error falls in proportion to its step. */
    @Test
    void thePapersFixedStepIterationApproachesTheSolution() {
        Model prime = system(0).prime(false);
        SimpleMatrix generator = DenseExponential.generator(prime.chain());
        double[] errors = IntStream.of(240, 2400)
                .mapToDouble(steps -> {
                    SimpleMatrix step = SimpleMatrix.identity(54).plus(24.0 / steps, generator);
                    SimpleMatrix chances = SimpleMatrix.identity(54).getRow(0);
                    for (int i = 0; i < steps; i++) {
                        chances = chances.mult(step);
                    }
                    return Math.abs(
                            prime.up().stream().mapToDouble(chances::get).sum() - prime.availability(24)[0]);
                })
                .toArray();
        assertThat(errors[1]).isLessThan(5e-6);
        assertThat(errors[0] / errors[1]).isCloseTo(10, within(0.1));
    }

    @Property(tries = 60, seed = "54")
    void eachStateIsTheProductOfItsElementsAndProbabilityIsConserved(@ForAll long seed) {
        Random random = new Random(seed);
        double[] rates =
                random.doubles(9).map(share -> Math.pow(10, -9 + 11 * share)).toArray();
        MonitoredStandby system = new MonitoredStandby(
                new Element(rates[0], rates[1]),
                new Element(rates[2], rates[3]),
                new Switch(rates[4], rates[5]),
                new Switch(rates[6], rates[7]),
                random.nextBoolean() ? 0 : rates[8]);
        double hours = Math.pow(10, -1 + 7 * random.nextDouble());
        List<BitSet> each = IntStream.range(0, 54)
                .mapToObj(state -> BitSet.valueOf(new long[] {1L << state}))
                .toList();
        LongRun longRun = new LongRun(system.chain(), 0);
        double[] chances = Transient.chances(system.chain(), 0, each, new double[] {hours}, longRun)[0];
        assertThat(chances).containsExactly(products(system, hours), within(1e-10));
        assertThat(Arrays.stream(chances).sum()).isCloseTo(1, within(1e-13));
        assertThat(longRun.chances()).containsExactly(products(system, 1e300), within(1e-12));
    }

    private static double[] products(MonitoredStandby system, double hours) {
        double blind = away(system.monitor().failureRate(), system.monitor().repairRate(), hours);
        double[] main = mainUnits(system.main().failureRate(), system.main().repairRate(), hours);
        return StandbyState.ALL.stream()
                .mapToDouble(state -> main[state.mainFailed()]
                        * (state.monitorFailed() ? blind : 1 - blind)
                        * position(system.unitSwitch(), state.unitSwitch(), system.recoveryRate(), hours)
                        * position(system.modeSwitch(), state.modeSwitch(), system.recoveryRate(), hours))
                .toArray();
    }

    private static double away(double out, double back, double hours) {
        return -Math.expm1(-(out + back) * hours) * out / (out + back);
    }

    private static double position(Switch element, Position position, double recovery, double hours) {
        double out = element.missRate() + element.falseAlarmRate();
        double away = away(out, recovery, hours);
        return position == Position.OK
                ? 1 - away
                : away * (position == Position.MISS ? element.missRate() : element.falseAlarmRate()) / out;
    }

    /** By partial fractions: the decay rates are the roots of s² − (3λ + 2μ) s + 2λ² + 2λμ + μ². */
    private static double[] mainUnits(double failure, double repair, double hours) {
        double product = 2 * failure * failure + 2 * failure * repair + repair * repair;
        double gap = Math.sqrt(failure * (failure + 4 * repair));
        double slow = (3 * failure + 2 * repair - gap) / 2;
        double hump = Math.exp(-slow * hours) * -Math.expm1(-gap * hours) / gap;
        double rise = (-Math.expm1(-slow * hours) - slow * hump) / product;
        double both = 2 * failure * failure * rise;
        double one = 2 * failure * (hump + repair * rise);
        return new double[] {1 - one - both, one, both};
    }
}
