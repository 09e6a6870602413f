package org.acceptline.support;

import static java.util.stream.Collectors.toMap;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import org.acceptline.core.decision.AtCap;
import org.acceptline.core.decision.Cap;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.Live;
import org.acceptline.core.decision.RunningUnits;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.FailureBuilder;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Replay;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.core.plans.PlanInput;
import org.acceptline.tracker.terms.ExposureInput;
import org.acceptline.tracker.terms.SettingsInput;

/** A log built in memory, for the engine's own tests. Times are hours after {@link Rig#START}. */
public final class Logbook {
    private final Replay replay = new Replay();

    public Logbook(int requiredHours) {
        this(requiredHours, Cap.USUAL_HOURS, AtCap.ACCEPT);
    }

    public Logbook(int requiredHours, BigDecimal cap, AtCap atCap) {
        add(TestSettings.usual("A test")
                .requiredMtbfHours(BigDecimal.valueOf(requiredHours))
                .capHours(cap)
                .atCap(atCap)
                .build());
    }

    /** A test of any measure, with settings as the API would check them. */
    public Logbook(String plan, ExposureInput terms) {
        add(SettingsInput.UNCHANGED
                .withName("A test")
                .withPlan(PlanInput.named(plan, step -> {}))
                .withExposure(terms)
                .toSettings(null));
    }

    public Replay replay() {
        return replay;
    }

    public long add(Entry entry) {
        long seq = replay.length() + 1;
        replay.add(new Line(seq, seq, 1, Kind.of(entry), CanonicalJson.of(entry), "tester", Rig.START, null, "")
                .chainedTo(replay.head()));
        return seq;
    }

    public long unit(String serial) {
        return add(new TestUnit(serial, null));
    }

    public Logbook run(long unit, double from, double to) {
        add(new Run(
                unit,
                Rig.at(from),
                Rig.at(to),
                Duration.between(Rig.at(from), Rig.at(to)).toMillis(),
                null));
        return this;
    }

    public Logbook fail(long unit, double... hours) {
        Arrays.stream(hours).forEach(hour -> add(failure(unit, Rig.at(hour), null, Classification.INDEPENDENT)));
        return this;
    }

    public static Failure failure(long unit, Instant at, Instant earliest, Classification classification) {
        return FailureBuilder.builder()
                .unitId(unit)
                .at(at)
                .earliestAt(earliest)
                .classification(classification)
                .build();
    }

    /** The live verdict at an hour, for units that have been running since theirs. */
    public Live live(Map<Long, Instant> since, Instant now) {
        Map<Long, Long> millis = since.entrySet().stream()
                .collect(toMap(Map.Entry::getKey, unit -> unit.getValue().toEpochMilli()));
        return Live.of(replay.boundaries(), replay.evidence(), new RunningUnits(millis), now);
    }

    public Verdict verdict() {
        return replay.verdict();
    }
}
