package org.acceptline.tracker.terms;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.Schedule;
import org.acceptline.tracker.rig.Roster;

/** Starts a test with its units. Callers bring the transaction. */
@ApplicationScoped
public class NewTests {
    @Inject
    Demonstrations tests;

    public long create(Actor actor, SettingsInput input) {
        return create(actor, input.toSettings(null), requireNonNullElse(input.units(), List.of()));
    }

    public long create(Actor actor, TestSettings settings, List<String> units) {
        return create(actor, settings, units, Schedule.NONE);
    }

    public long create(Actor actor, TestSettings settings, List<String> units, Schedule schedule) {
        return tests.create(actor, settings, ledger -> {
            ledger.test().reschedule(schedule);
            Roster.addRanges(ledger, "units", units);
        });
    }
}
