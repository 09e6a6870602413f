package org.acceptline.core.decision;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Hours;
import org.acceptline.support.Case;
import org.acceptline.support.Logbook;
import org.acceptline.support.Rig;

/** Each property takes a seed for a simulated test of three units, on a grid of whole hours so that ties are common. */
class VerdictPropertiesTest {
    private static final long FIRST_UNIT = 2;

    @Property(tries = 200, seed = "1965")
    void theOrderOfEntriesNeverMatters(@ForAll long seed) {
        List<Entry> entries = simulate(new Random(seed));
        List<Entry> shuffled = new ArrayList<>(entries);
        Collections.shuffle(shuffled, new Random(seed));
        assertThat(essence(shuffled)).isEqualTo(essence(entries));
    }

    @Property(tries = 200, seed = "1965")
    void splittingRunsNeverMatters(@ForAll long seed) {
        Random random = new Random(seed);
        List<Entry> entries = simulate(random);
        assertThat(essence(
                        entries.stream().flatMap(entry -> split(entry, random)).toList()))
                .isEqualTo(essence(entries));
    }

    @Property(tries = 200, seed = "1965")
    void aFailureThatDoesNotCountNeverMatters(@ForAll long seed) {
        Random random = new Random(seed);
        List<Entry> entries = simulate(random);
        List<Entry> more = new ArrayList<>(entries);
        for (Classification excused : List.of(Classification.DEPENDENT, Classification.NON_RELEVANT)) {
            more.add(Logbook.failure(FIRST_UNIT, Rig.at(random.nextInt(300)), null, excused));
        }
        assertThat(essence(more)).isEqualTo(essence(entries));
    }

    /** The independent method: step through the hours, reading the printed table at each. */
    @Property(tries = 500, seed = "1965")
    void agreesWithReadingThePrintedTableHourByHour(@ForAll long seed) {
        Random random = new Random(seed);
        double[] failures = random.ints(random.nextInt(25), 1, 1100)
                .asDoubleStream()
                .sorted()
                .toArray();
        Logbook log = new Logbook(100);
        long unit = log.unit("A");
        assertThat(Case.describe(log.run(unit, 0, 1100).fail(unit, failures).verdict()))
                .isEqualTo(readTable(failures));
    }

    private static String readTable(double[] failures) {
        int count = 0;
        for (int hour = 1; ; hour++) {
            int now = hour;
            int rejects = Arrays.stream(Case.TABLE_2)
                    .filter(row -> row[0] >= now)
                    .findFirst()
                    .orElseThrow()[2];
            while (count < failures.length && failures[count] <= hour) {
                if (++count >= rejects) {
                    return "REJECT TABLE " + hour + "/" + count;
                }
            }
            if (count
                    <= Arrays.stream(Case.TABLE_2)
                            .filter(row -> row[0] <= now)
                            .mapToInt(row -> row[1])
                            .max()
                            .orElse(-1)) {
                return "ACCEPT TABLE " + hour + "/" + count;
            }
        }
    }

    private static List<Entry> simulate(Random random) {
        List<Entry> entries = new ArrayList<>();
        int horizon = 50 + random.nextInt(600);
        for (long unit = FIRST_UNIT; unit < FIRST_UNIT + 3; unit++) {
            for (int hour = 0; hour < horizon; hour += random.nextInt(10)) {
                int length = 2 + random.nextInt(60);
                entries.add(new Run(
                        unit,
                        Rig.at(hour),
                        Rig.at(hour + length),
                        length * Hours.MILLIS / (1 + random.nextInt(2)),
                        null));
                hour += length;
            }
        }
        random.ints(random.nextInt(22), 0, horizon)
                .forEach(hour ->
                        entries.add(Logbook.failure(FIRST_UNIT, Rig.at(hour), null, Classification.INDEPENDENT)));
        return entries;
    }

    private static Stream<Entry> split(Entry entry, Random random) {
        if (!(entry instanceof Run run)) {
            return Stream.of(entry);
        }
        long length = Duration.between(run.start(), run.end()).toHours();
        long first = 1 + random.nextLong(length - 1);
        Instant cut = run.start().plus(Duration.ofHours(first));
        long share = run.operatingMillis() / length * first;
        return Stream.of(
                new Run(run.unitId(), run.start(), cut, share, null),
                new Run(run.unitId(), cut, run.end(), run.operatingMillis() - share, null));
    }

    private static List<Object> essence(List<Entry> entries) {
        Logbook log = new Logbook(100);
        Stream.of("A", "B", "C").forEach(log::unit);
        entries.forEach(log::add);
        Verdict verdict = log.verdict();
        return Arrays.asList(
                verdict.decision(), verdict.decidedOn(), verdict.totalMillis(), verdict.failures(), verdict.path());
    }
}
