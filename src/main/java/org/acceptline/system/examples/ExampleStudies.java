package org.acceptline.system.examples;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import org.acceptline.analysis.availability.Studies;
import org.acceptline.analysis.availability.Study;
import org.acceptline.analysis.drift.DriftChecks;
import org.acceptline.analysis.drift.Series;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.detection.SimulatedGyro;
import org.acceptline.core.markov.MonitoredStandby;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.rig.EntryChecks;
import org.acceptline.tracker.rig.EntryRecorder;

/** Availability studies with made-up or published rates, and a simulated gyro that drifts. */
@ApplicationScoped
class ExampleStudies {
    private static final int GYRO_HOURS = 168;

    @Inject
    Studies studies;

    @Inject
    DriftChecks drift;

    @Inject
    Demonstrations tests;

    void load(long gyroTestId, long measuredTestId) {
        studies.create(new Study(
                "Example: Kerr's navigation system, with made-up rates",
                "monitored-standby",
                240.0,
                Study.Rate.typed(0.001),
                Study.Rate.typed(0.1),
                null,
                new Study.Standby(
                        new MonitoredStandby.Element.Input(0.0005, 0.05),
                        new MonitoredStandby.Switch.Input(0.002, 0.001),
                        new MonitoredStandby.Switch.Input(0.002, 0.01),
                        new MonitoredStandby.Switch.Input(0.02, 0.001),
                        0.5,
                        false),
                null,
                null));
        studies.create(new Study(
                "Example: two plotters of three, from a simulated test",
                "k-out-of-n",
                100.0,
                new Study.Rate("test-lower-bound", measuredTestId, null, null, null, null),
                new Study.Rate(null, null, null, 4.0, null, null),
                new Study.Group(3L, 2L, 1L),
                null,
                null,
                null));
        gyro(gyroTestId);
    }

    private void gyro(long testId) {
        Instant start = tests.change(testId, Actor.EXAMPLE, ledger -> {
                    Instant end = ledger.now().truncatedTo(ChronoUnit.DAYS);
                    Instant began = end.minus(GYRO_HOURS, ChronoUnit.HOURS);
                    EntryRecorder.log(
                            ledger,
                            List.of(EntryChecks.of(ledger)
                                    .run(ledger.units().all().get(0), began, end, null, null)));
                    return began;
                })
                .result();
        drift.add(
                testId,
                Actor.EXAMPLE,
                "SN-001",
                "Simulated drift rate, °/h",
                new Series(
                        new Detector.Settings(null, 0.001, 24.0, 3L, null, null, 0.02, SimulatedGyro.FILTER),
                        SimulatedGyro.readings(new Random(1974), start, GYRO_HOURS, 80, 0.0003)));
    }
}
