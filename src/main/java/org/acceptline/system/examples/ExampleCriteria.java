package org.acceptline.system.examples;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Press;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryChecks;
import org.acceptline.tracker.rig.EntryRecorder;
import org.acceptline.tracker.rig.RigEvents;
import org.acceptline.tracker.rig.Timers;
import org.acceptline.tracker.terms.CriteriaInput;
import org.acceptline.tracker.terms.NewTests;
import org.acceptline.tracker.terms.SettingsInput;

/** Simulated tests that are judged by criteria. */
@ApplicationScoped
class ExampleCriteria {

    @Inject
    Demonstrations tests;

    @Inject
    NewTests newTests;

    void load(String programme) {
        reliabilityRun(programme);
        classesOfFailure(programme);
    }

    private long create(String name, String programme, String equipment, List<String> serials, String terms) {
        return newTests.create(
                Actor.EXAMPLE,
                SettingsInput.UNCHANGED
                        .with()
                        .name(name)
                        .units(serials)
                        .equipment(equipment)
                        .programme(programme)
                        .criteria(CriteriaInput.of(CanonicalJson.read(terms, Criteria.class)))
                        .build());
    }

    /** On its 19th day, and running. */
    private void reliabilityRun(String programme) {
        long id = create("Gas engine, 30-day reliability run", programme, "Gas engine", List.of("GE-1"), """
                {"period": {"hours": 720, "excusedExtends": true}, "classes": [], "clauses": [
                  {"kind": "failures", "most": 5}, {"kind": "downtime", "mostHours": 16},
                  {"kind": "longest-outage", "mostHours": 6}, {"kind": "failures", "most": 0, "lastHours": 48}]}""");
        tests.change(id, Actor.EXAMPLE, ledger -> {
            Instant start = daysAgo(ledger, 18);
            Unit unit = ledger.units().all().get(0);
            Timers.pressAll(ledger, Press.Action.START, start, false);
            RigEvents.outage(
                    ledger,
                    null,
                    start.plus(Duration.ofHours(200)),
                    start.plus(Duration.ofHours(208)),
                    "Simulated: grid failure",
                    false);
            EntryRecorder.log(
                    ledger,
                    List.of(
                            failure(ledger, unit, start.plus(Duration.ofHours(75)), "Tripped on exhaust temperature")
                                    .stopping(new Failure.Stop(start.plus(Duration.ofMinutes(4830)))),
                            failure(ledger, unit, start.plus(Duration.ofHours(310)), "Ignition coil failed")
                                    .stopping(new Failure.Stop(start.plus(Duration.ofHours(314))))));
            return Timers.pressAll(ledger, Press.Action.CONFIRM, daysAgo(ledger, 0), false);
        });
    }

    private void classesOfFailure(String programme) {
        long id = create(
                "Ticket gates, failures by class", programme, "Ticket gate", List.of("TG-1", "TG-2", "TG-3"), """
                {"period": {"exposure": 2000}, "classes": ["major", "minor"], "clauses": [
                  {"kind": "failures", "most": 2, "classes": ["major"]}, {"kind": "failures", "most": 8, "classes": ["minor"]}]}""");
        tests.change(id, Actor.EXAMPLE, ledger -> {
            Instant start = daysAgo(ledger, 20);
            List<Unit> units = ledger.units().all();
            List<Entry.OfUnit> entries = new ArrayList<>();
            units.forEach(unit -> entries.add(EntryChecks.of(ledger).run(unit, start, daysAgo(ledger, 0), null, null)));
            List<String> faults = List.of("Ticket jammed", "Display blank", "Barrier would not open", "Ticket jammed");
            for (int i = 0; i < faults.size(); i++) {
                entries.add(failure(
                                ledger,
                                units.get(i % units.size()),
                                start.plus(Duration.ofHours(60 + 110L * i)),
                                faults.get(i))
                        .inClass(i == 2 ? "major" : "minor"));
            }
            return EntryRecorder.log(ledger, entries);
        });
    }

    private static Instant daysAgo(Ledger ledger, int days) {
        return ledger.now().truncatedTo(ChronoUnit.DAYS).minus(days, ChronoUnit.DAYS);
    }

    private static Failure failure(Ledger ledger, Unit unit, Instant at, String what) {
        return EntryChecks.of(ledger)
                .failure(
                        unit,
                        at,
                        null,
                        EntryChecks.Findings.of(Classification.INDEPENDENT, "Simulated: " + what, null));
    }
}
