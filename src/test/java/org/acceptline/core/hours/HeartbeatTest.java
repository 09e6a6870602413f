package org.acceptline.core.hours;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stored text of beats, and the facts that they give. */
class HeartbeatTest {
    @Test
    void eachWordIsTheTimeSinceTheBeatBefore() {
        assertSpelt("1000 60*2 s60 5", running(1000), running(1060), running(1120), stopped(1180), running(1185));
        assertSpelt("s7", stopped(7));
        assertSpelt("60*2", running(60), running(120));
        assertSpelt("");
    }

    @Test
    void aCounterIsItsGainSinceTheLastBeatThatHadOne() {
        assertSpelt(
                "100:50 10:7*2 10 s10:-4",
                counting(100, 50),
                counting(110, 57),
                counting(120, 64),
                running(130),
                new Heartbeat(140, false, 60L));
    }

    @Test
    void aWordRepeatsAtMost999Times() {
        assertSpelt(
                "1*999 1*2",
                LongStream.rangeClosed(1, 1001).mapToObj(HeartbeatTest::running).toArray(Heartbeat[]::new));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1*1000", "1*2:3", "x", "s", "1:", ":1", "*2"})
    void aTextThatIsNotOneOfBeatsIsRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> Heartbeat.parse(text));
    }

    @Test
    void ofTwoAtOneInstantTheOneThatSaysStoppedComesLast() {
        assertThat(Stream.of(running(2), stopped(1), running(1)).sorted(Heartbeat.IN_ORDER))
                .containsExactly(running(1), stopped(1), running(2));
    }

    @ParameterizedTest
    @CsvSource({
        "100 10, true",
        "100 11, false",
        "100 s1, false",
        "s100 1, false",
        "s100 s99, true",
        "100:5 10:0, true",
        "100:5 10:1, true",
        "100:5 10:-1, false",
        "100 10:5, false",
        "100:5 10, true",
        "s100:5 s1:0, true",
        "s100:5 s1:1, false"
    })
    void aBeatGoesOnFromTheLastIfItIsInTimeAndTellsNothingNew(String two, boolean goesOn) {
        List<Heartbeat> beats = Heartbeat.parse(two);
        assertThat(beats.get(1).goesOnFrom(beats.get(0), 10)).isEqualTo(goesOn);
    }

    @Test
    void eachBeatIsAFactAndSoIsItsCounter() {
        assertThat(Heartbeat.facts(7, List.of(counting(1, 50), stopped(2)), 10))
                .containsExactly(
                        new Fact.Beat(7, 1, true, 10),
                        new Fact.Reading(7, 1, 50, false, false, false),
                        new Fact.Beat(7, 2, false, 10));
    }

    @Test
    void countersAreReadInPassingButAtTheEndsAndEitherSideOfAChange() {
        assertThat(Heartbeat.facts(7, Heartbeat.parse("10:1*4 11:1 10:1*2"), 10))
                .filteredOn(fact -> fact instanceof Fact.Reading reading && reading.inPassing())
                .map(Fact::at)
                .containsExactly(20L, 30L, 61L);
    }

    private static void assertSpelt(String text, Heartbeat... beats) {
        assertThat(Heartbeat.text(List.of(beats))).isEqualTo(text);
        assertThat(Heartbeat.parse(text)).isEqualTo(List.of(beats));
    }

    private static Heartbeat running(long at) {
        return new Heartbeat(at, true, null);
    }

    private static Heartbeat stopped(long at) {
        return new Heartbeat(at, false, null);
    }

    private static Heartbeat counting(long at, long counter) {
        return new Heartbeat(at, true, counter);
    }
}
