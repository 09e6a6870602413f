package org.acceptline.core.decision;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.support.Case;
import org.acceptline.support.Logbook;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;

class LiveTest {
    private final Logbook log = new Logbook(100);
    private final Map<Long, Instant> fourFromTheStart =
            Stream.of("A", "B", "C", "D").collect(toMap(log::unit, serial -> Rig.START));

    @Test
    void fourUnitsReachThreeHundredHoursInSeventyFive() {
        Live live = log.live(fourFromTheStart, Rig.at(50));
        assertThat(live.verdict().totalMillis()).isEqualTo(200 * Hours.MILLIS);
        assertThat(live.expectedAt()).isEqualTo(Rig.at(75));
        // The first of January 2024 was a Monday.
        assertThat(Explanation.ofLeading(log.verdict().withLive(live), ZoneId.of("Europe/Warsaw"))
                        .summary())
                .isEqualTo("Accepts on Thu 04:00 if nothing fails.");
    }

    @Test
    void thePointIsPassedAtItsVeryInstant() {
        assertThat(Case.describe(
                        log.live(fourFromTheStart, Rig.at(75).minusMillis(1)).verdict()))
                .isEqualTo("CONTINUE");
        assertThat(Case.describe(log.live(fourFromTheStart, Rig.at(75)).verdict()))
                .isEqualTo("ACCEPT TABLE 300/0");
        Live late = log.live(fourFromTheStart, Rig.at(200));
        assertThat(late.verdict().decidedOn()).isEqualTo(Rig.at(75));
        assertThat(late.expectedAt()).isNull();
    }

    @Test
    void aTimeIsRoundedUpAndHasItsDateIfItIsAWeekOff() {
        assertThat(Words.nearTime(Rig.at(14).plusMillis(1), Rig.START, ZoneOffset.UTC))
                .isEqualTo("Mon 14:01");
        assertThat(Words.nearTime(Rig.at(7 * 24 + 14), Rig.START, ZoneOffset.UTC))
                .isEqualTo("Mon 8 Jan 2024, 14:00");
    }

    @Property(tries = 500, seed = "1965")
    void theLiveVerdictIsTheLoggedOneAfterStoppingAllUnits(@ForAll long seed) {
        Random random = new Random(seed);
        Logbook simulated = new Logbook(20 + random.nextInt(200));
        Instant now = Rig.at(150 + 100 * random.nextDouble());
        Map<Long, Instant> since = new TreeMap<>();
        for (int count = 1 + random.nextInt(4); count > 0; count--) {
            long unit = simulated.unit("U" + count);
            double end = 1 + 100 * random.nextDouble();
            simulated
                    .run(unit, 0, end)
                    .fail(unit, random.doubles(random.nextInt(5), 0, 150).toArray());
            simulated.add(Logbook.failure(
                    unit,
                    Rig.at(120),
                    Rig.at(112),
                    List.of(Classification.values()).get(random.nextInt(4))));
            if (since.isEmpty() || random.nextBoolean()) {
                since.put(unit, Rig.at(end + 20 * random.nextInt(2)));
            }
        }
        Verdict live = simulated.live(since, now).verdict();

        since.forEach((unit, start) -> simulated.add(
                new Run(unit, start, now, Duration.between(start, now).toMillis(), null)));

        assertThat(live).usingRecursiveComparison().ignoringFields("boundaries").isEqualTo(simulated.verdict());
    }
}
