package org.acceptline.tracker.web.page.rig;

import org.acceptline.core.measure.Measure;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.web.page.TestForms;
import org.acceptline.tracker.web.page.TestHeader;

/** What a unit is doing at an instant, as its tile and its page say it. */
public record UnitStatus(Unit unit, TestHeader header) {
    static String path(long testId, long unitId) {
        return TestForms.path(testId) + "/units/" + unitId;
    }

    public String path() {
        return path(header.test().id(), unit.id());
    }

    public boolean isSilent() {
        return unit.isSilent(header.now(), header.settings());
    }

    /** What the styles know it by. */
    public String style() {
        return isSilent() ? "silent" : unit.state().toString();
    }

    public String words() {
        return isSilent() ? "Silent" : unit.state().words();
    }

    public Long unloggedMillis() {
        return unit.unloggedMillis(header.now());
    }

    /** Real hours in a test of hours, and otherwise exposure. */
    public String logged() {
        return shown().text(loggedAmount());
    }

    public String unlogged() {
        return shown().text(unloggedAmount());
    }

    public String total() {
        return shown().text(loggedAmount() + unloggedAmount());
    }

    private long loggedAmount() {
        return header.measure().perUnitAmount(unit.operatingMillis(), unit.exposure());
    }

    private long unloggedAmount() {
        return unit.unloggedExposure(header.now(), shown());
    }

    private Measure shown() {
        return header.measure().perUnit();
    }

    /** A timer can take over from a rig that has gone silent. */
    public boolean canStart() {
        return header.measure().isTimed()
                && unit.isOnTest()
                && unit.runningSince() == null
                && (!unit.isBeating() || isSilent());
    }
}
