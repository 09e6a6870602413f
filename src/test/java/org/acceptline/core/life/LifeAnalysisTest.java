package org.acceptline.core.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.FailureBuilder;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Replay;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.support.Logbook;
import org.acceptline.support.Rig;
import org.acceptline.support.UnitLives;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LifeAnalysisTest {
    static Stream<Arguments> findings() {
        return Stream.of(
                Arguments.of(new UnitLives().unit(0, 100), "it takes five failures, and none counts so far"),
                Arguments.of(new UnitLives().unit(0, 100, 50), "one counts so far"),
                Arguments.of(UnitLives.nistGrowth(), "though the growth fit hints that it is falling."),
                Arguments.of(
                        new UnitLives().unit(0, 100, 10, 30, 50, 70, 90),
                        "the constant rate that the plan assumes may hold."),
                Arguments.of(
                        new UnitLives().unit(0, 1000, 800, 880, 940, 960), "the stated risks flatter this equipment"),
                Arguments.of(new UnitLives().unit(0, 1000, 5, 20, 60, 110, 300), "Improving"),
                Arguments.of(sideBySide(1000, 2, 5, 9, 14, 20), "Early failures"),
                Arguments.of(sideBySide(1000, 0, 0, 0, 0, 0), "Early failures"),
                Arguments.of(sideBySide(100, 50, 50, 50, 50, 50), "Every failure came at the same age"),
                Arguments.of(notRepaired(15, 520, 700, 810, 900, 960), "Wearing out"),
                Arguments.of(notRepaired(15, 1000, 1000, 1000, 1000, 1000), "Every failure came at the same age"),
                Arguments.of(notRepaired(20, 2, 5, 11, 30), "Early failures"),
                Arguments.of(notRepaired(10, 0, 0, 0, 0, 0), "Early failures"),
                Arguments.of(new UnitLives().unit(0, 900).unit(900, 100, 10, 30, 50, 70, 90), "Getting worse"),
                Arguments.of(
                        new UnitLives().unit(0, 100, 2, 5).unit(100, 100, 1, 8).unit(200, 100, 3, 4), "Early failures"),
                Arguments.of(
                        new UnitLives().unit(0, 100, 80, 85, 90, 95, 97).unit(100, 2000),
                        "though improving over the test"));
    }

    @ParameterizedTest
    @MethodSource("findings")
    void oneSentenceSaysWhatItMeans(UnitLives units, String sentence) {
        assertThat(units.analysis(0.9).sentence()).contains(sentence);
    }

    @Test
    void unitsRunToFailureInTurnShowTheirWearInTheWeibullFit() {
        UnitLives units = new UnitLives();
        double start = 0;
        for (double life : new double[] {95, 110, 80, 104, 120, 88}) {
            units.unit(start, life, life);
            start += life;
        }
        assertThat(units.trend().laplaceByUnitAge()).isNull();
        assertThat(units.analysis(0.9).finding()).isEqualTo(Finding.WEARING_OUT);
    }

    static Stream<Arguments> awkwardLogs() {
        return Stream.of(
                Arguments.of(new UnitLives().unit(0, 100), "takes a failure"),
                Arguments.of(new UnitLives().unit(0, 100, 50), "there is 1."),
                Arguments.of(three(100, 50, 50, 50), "Every first failure came at the same age"),
                Arguments.of(three(100, 50, 50, 50), "all came at about the same point"),
                Arguments.of(three(100, 0, 0, 40), "has 1, besides 2 at age zero"),
                Arguments.of(three(100, 0, 0, 40), "besides 2 before anything had run"),
                Arguments.of(three(100, 99.99, 99.995, 100), "does not settle: the first failures came at almost"),
                Arguments.of(three(1e5, 1e-6, 2e-6, 9e4), "too few and too scattered"));
    }

    @ParameterizedTest
    @MethodSource("awkwardLogs")
    void whatCannotBeFittedGivesASentence(UnitLives units, String note) {
        assertThat(String.join(" ", units.analysis(0.9).notes())).contains(note);
    }

    @Test
    void failuresAtAgeZeroAreLeftOutAndNamed() {
        LifeAnalysis found = UnitLives.nistWeibull().unit(0, 300, 0).analysis(0.9);
        assertThat(found.weibull().model().shape().value()).isCloseTo(1.72080, within(5e-6));
        assertThat(found.facts().toString()).contains("leaving out 1 at age zero", "1 failure before anything had run");
    }

    @Test
    void aReplayGivesEachFailureItsOwnUnitsAge() {
        Replay replay = new Replay();
        append(
                replay,
                TestSettings.usual("A test")
                        .requiredMtbfHours(BigDecimal.TEN)
                        .capHours(null)
                        .build());
        for (int start : new int[] {0, 2000, 4000}) {
            long unit = append(replay, new TestUnit("U" + start, null));
            for (int from : new int[] {start, start + 600}) {
                append(replay, new Run(unit, Rig.at(from), Rig.at(from + 500), 500 * Hours.MILLIS, null));
            }
            IntStream.of(900, 980, 1040, 1090)
                    .forEach(hour -> append(
                            replay, Logbook.failure(unit, Rig.at(start + hour), null, Classification.INDEPENDENT)));
        }
        append(
                replay,
                FailureBuilder.builder()
                        .unitId(2)
                        .at(Rig.at(700))
                        .classification(Classification.NON_RELEVANT)
                        .reason("Dropped")
                        .correctiveAction("A guard rail")
                        .build());
        LifeAnalysis found = LifeAnalysis.of(replay, 0.9);
        assertThat(found.trend().laplaceByUnitAge()).isCloseTo(4.83, within(5e-3));
        assertThat(found.isFlagged()).isTrue();
        assertThat(found.facts())
                .contains(
                        new LabelledValue("Fix 1, at 600 h", "A guard rail"),
                        new LabelledValue("Failures a unit by 990 h", "4"));
    }

    @Test
    void trialsHaveNoContinuousModel() {
        LifeLog log = new LifeLog(
                Measure.TRIALS,
                Map.of(1L, 100_000L),
                LongStream.of(10, 30, 50, 70, 90)
                        .mapToObj(trial -> new LifeLog.Point(1, 1000 * trial, 1000 * trial))
                        .toList(),
                List.of());
        LifeAnalysis found = LifeAnalysis.of(log, UnitLives.trendOf(log), 0.9);
        assertThat(found.notes()).hasSize(2).allMatch(note -> note.endsWith("not fitted to trials."));
        assertThat(found.facts().toString())
                .contains("5 counted failures in 100 trials", "Failures a unit by 90 trials");
    }

    /** The NIST case study, cut in two at 700 h. */
    @Test
    void growthRunsOverTheTestsThatShareAMeasure() {
        LifeLog second = new UnitLives()
                .unit(0, 800, 12, 47, 95, 599, 778)
                .log()
                .withFixes(List.of(new LifeLog.Fix(95 * Hours.MILLIS, "New seal")));
        List<GrowthOverTests> found = GrowthOverTests.of(
                List.of(
                        new GrowthOverTests.Test(
                                1,
                                "First",
                                new UnitLives()
                                        .unit(0, 700, 5, 40, 43, 175, 389)
                                        .log()),
                        new GrowthOverTests.Test(
                                2,
                                "Hinge",
                                new LifeLog(Measure.counting("cycles", null), Map.of(1L, 5000L), List.of(), List.of())),
                        new GrowthOverTests.Test(3, "Not begun", new UnitLives().log()),
                        new GrowthOverTests.Test(4, "Second", second)),
                0.9);
        assertThat(found).extracting(tests -> tests.measure().name()).containsExactly("hours", "cycles");
        assertThat(found.get(0).stages())
                .extracting(GrowthOverTests.Stage::name)
                .containsExactly("First", "Second");
        assertThat(found.get(0).growth().model().shape()).isCloseTo(0.537229, within(5e-7));
        assertThat(found.get(0).facts()).contains(new LabelledValue("Fix 1, at 795 h", "New seal"));
        assertThat(found.get(1).sentence()).startsWith("Too little data");
    }

    private static UnitLives three(double hours, double... ages) {
        UnitLives units = new UnitLives();
        Arrays.stream(ages).forEach(age -> units.unit(0, hours, age));
        return units;
    }

    private static long append(Replay replay, Entry entry) {
        long seq = replay.length() + 1;
        replay.add(new Line(seq, seq, 1, Kind.of(entry), CanonicalJson.of(entry), "tester", Rig.START, null, "")
                .chainedTo(replay.head()));
        return seq;
    }

    private static UnitLives sideBySide(double hours, double... failures) {
        UnitLives units = new UnitLives();
        Arrays.stream(failures).forEach(age -> units.unit(0, hours, age));
        return units;
    }

    /** Side by side for 1,000 h, and each unit that fails is taken out. */
    private static UnitLives notRepaired(int survivors, double... lives) {
        UnitLives units = new UnitLives();
        Arrays.stream(lives).forEach(life -> units.unit(0, Math.max(life, 0.001), life));
        IntStream.range(0, survivors).forEach(survivor -> units.unit(0, 1000));
        return units;
    }
}
