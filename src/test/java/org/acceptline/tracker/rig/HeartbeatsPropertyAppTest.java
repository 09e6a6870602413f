package org.acceptline.tracker.rig;

import static java.util.Comparator.comparingInt;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.acceptline.support.Beats;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random beats, against a sum that is worked out second by second. */
@QuarkusTest
class HeartbeatsPropertyAppTest {
    private static final List<String> UNITS = List.of("A", "B");
    private static final int LONGEST_GAP = 600;

    private record Beat(String unit, int second, boolean running) {
        String json() {
            return Beats.beat(unit, Rig.START.plusSeconds(second), running);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void beatsInOrderGiveExactlyTheSumHoweverOftenTheyAreRepeated(long seed) {
        Random random = new Random(seed);
        List<Beat> beats = beats(random);
        List<Beat> sent = new ArrayList<>();
        for (int i = 0; i < beats.size(); i++) {
            sent.add(beats.get(i));
            if (random.nextInt(3) == 0) {
                sent.add(beats.get(random.nextInt(i + 1)));
            }
        }

        assertThat(secondsCounted(sent, random)).isEqualTo(sum(beats));
    }

    @ParameterizedTest
    @ValueSource(longs = {11, 12, 13, 14, 15, 16})
    void shuffledRepeatedAndLateBeatsGiveExactlyTheSum(long seed) {
        Random random = new Random(seed);
        List<Beat> beats = beats(random);
        List<Beat> sent = new ArrayList<>(beats);
        if (seed % 2 == 0) {
            Collections.shuffle(sent, random);
        }
        for (int i = 0; i < 40; i++) {
            int from = random.nextInt(sent.size());
            Beat beat = random.nextBoolean() ? sent.remove(from) : sent.get(from);
            sent.add(Math.min(sent.size(), from + random.nextInt(60)), beat);
        }

        assertThat(secondsCounted(sent, random)).isEqualTo(sum(beats));
    }

    private static List<Beat> beats(Random random) {
        List<Beat> beats = new ArrayList<>();
        for (String unit : UNITS) {
            for (int i = 0, second = 0; i < 100; i++) {
                second += random.nextInt(12) == 0 ? LONGEST_GAP - 1 + random.nextInt(4) : 1 + random.nextInt(240);
                beats.add(new Beat(unit, second, random.nextInt(8) > 0));
            }
        }
        beats.sort(comparingInt(Beat::second));
        return beats;
    }

    private static long sum(List<Beat> beats) {
        long seconds = 0;
        for (String unit : UNITS) {
            TreeMap<Integer, Boolean> said = new TreeMap<>();
            beats.stream()
                    .filter(beat -> beat.unit().equals(unit))
                    .forEach(beat -> said.put(beat.second(), beat.running()));
            seconds += said.isEmpty()
                    ? 0
                    : IntStream.range(said.firstKey(), said.lastKey())
                            .filter(second -> said.floorEntry(second).getValue()
                                    && said.higherKey(second) - said.floorKey(second) <= LONGEST_GAP)
                            .count();
        }
        return seconds;
    }

    /** In batches of random sizes, with a failure now and then to log the hours at odd places. */
    private static long secondsCounted(List<Beat> sent, Random random) {
        Rig test = Lab.test(100_000);
        for (int from = 0, to; from < sent.size(); from = to) {
            to = Math.min(sent.size(), from + 1 + random.nextInt(12));
            Beats.send(test, sent.subList(from, to).stream().map(Beat::json).toArray(String[]::new))
                    .created();
            if (random.nextInt(10) == 0) {
                test.log(Rig.failure("A", Rig.START.plusSeconds(sent.get(from).second()), ""));
            }
        }
        test.assertIntact();
        return Math.round(Beats.liveMinutes(test) * 60);
    }
}
