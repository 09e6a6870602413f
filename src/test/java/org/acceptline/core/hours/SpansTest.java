package org.acceptline.core.hours;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.decision.Interval;
import org.junit.jupiter.api.Test;

/** The independent method is a set of bits, one for each instant. */
class SpansTest {
    private static final int INSTANTS = 16;

    @Test
    void spansAreSetsOfInstantsWithOneSpellingEach() {
        Random random = new Random(1965);
        for (int tries = 0; tries < 300; tries++) {
            List<Interval> some = anyIntervals(random);
            List<Interval> others = anyIntervals(random);
            Interval limits = anyInterval(random);
            Spans one = Spans.of(some.stream());
            Spans other = Spans.of(others.stream());
            int bits = bits(some);

            assertThat(one).isEqualTo(spans(bits));
            assertThat(Spans.of(limits.start(), limits.end())).isEqualTo(spans(bits(List.of(limits))));
            assertThat(one.plus(other)).isEqualTo(spans(bits | bits(others)));
            assertThat(one.minus(other)).isEqualTo(spans(bits & ~bits(others)));
            assertThat(one.within(other)).isEqualTo(spans(bits & bits(others)));
            assertThat(one.within(limits)).isEqualTo(spans(bits & bits(List.of(limits))));
            assertThat(one.length()).isEqualTo(Integer.bitCount(bits));
            assertThat(one.isEmpty()).isEqualTo(bits == 0);
            assertThat(IntStream.range(0, INSTANTS)
                            .filter(one::holds)
                            .map(at -> 1 << at)
                            .sum())
                    .isEqualTo(bits);
        }
    }

    @Test
    void leavingTwiceJoiningTwiceAndBothAtOnceChangeNothing() {
        List<Presence> moves = List.of(
                new Presence(1, true),
                new Presence(3, false),
                new Presence(2, false),
                new Presence(4, true),
                new Presence(4, false),
                new Presence(5, true),
                new Presence(6, true),
                new Presence(7, false),
                new Presence(7, true),
                new Presence(9, false));
        assertThat(Presence.offTest(moves).list()).containsExactly(new Interval(2, 5), new Interval(9, Spans.NEVER));
    }

    private static List<Interval> anyIntervals(Random random) {
        return Stream.generate(() -> anyInterval(random))
                .limit(random.nextInt(6))
                .toList();
    }

    private static Interval anyInterval(Random random) {
        int start = random.nextInt(INSTANTS - 4);
        return new Interval(start, start - 1 + random.nextInt(6));
    }

    private static int bits(List<Interval> intervals) {
        return intervals.stream()
                .flatMapToInt(one -> IntStream.range((int) one.start(), (int) one.end()))
                .reduce(0, (bits, at) -> bits | (1 << at));
    }

    private static Spans spans(int bits) {
        BitSet set = BitSet.valueOf(new long[] {bits});
        List<Interval> list = new ArrayList<>();
        for (int at = set.nextSetBit(0); at >= 0; at = set.nextSetBit(set.nextClearBit(at))) {
            list.add(new Interval(at, set.nextClearBit(at)));
        }
        return new Spans(list);
    }
}
