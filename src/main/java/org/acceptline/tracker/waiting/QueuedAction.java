package org.acceptline.tracker.waiting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The forms that a device may queue, by their routes under a test. */
enum QueuedAction {
    HOURS("hours", "Hours", "hours", "usage", "end", "description"),
    RUN("runs", "Run", "start", "end", "hours", "usage", "description"),
    SHIFT("shifts", "Hours", "hours", "usage", "at", "note"),
    FAILURE(
            "failures",
            "Failure",
            "at",
            "description",
            "part",
            "counter",
            "classification",
            "causedBy",
            "reason",
            "until",
            "ranOn",
            "failureClass"),
    METERS("meter-readings", "Meter readings", "at", "newMeter"),
    PRESS("timers", "Timer", "at"),
    OUTAGE("outages", "Outage", "at", "until", "why"),
    COUNTER("counters", "Counter reading", "reading", "at", "newMeter"),
    TRIALS("trials", "Trials", "tried", "passed", "failed", "description", "at"),
    SWAP(QueuedAction.OF_A_UNIT + "swap", "Swap", "spare", "at", "reason", "startSpare"),
    OFF_TEST(QueuedAction.OF_A_UNIT + "off-test", "Off test", "at", "until", "reason"),
    RETURN(QueuedAction.OF_A_UNIT + "return", "Back on test", "at", "reason");

    private static final String OF_A_UNIT = "units/\\d{1,18}/";

    private final String route;
    private final String title;
    private final String fields;

    QueuedAction(String route, String title, String... fields) {
        this.route = route;
        this.title = title;
        this.fields = String.join(" ", fields);
    }

    static Optional<QueuedAction> at(String route) {
        return Arrays.stream(values()).filter(way -> route.matches(way.route)).findFirst();
    }

    String title() {
        return title;
    }

    /** Those that it reads. The Rig tab's bar sends its other buttons' fields too. */
    List<String> fields() {
        return List.of(fields.split(" "));
    }

    /** The field that, left empty, means when the button was pressed. */
    String ownTime() {
        return this == HOURS || this == RUN ? "end" : "at";
    }

    boolean hasItsUnitInItsRoute() {
        return route.startsWith(OF_A_UNIT);
    }

    boolean takesASet() {
        return this == SHIFT || this == PRESS || this == OUTAGE || this == COUNTER || this == TRIALS;
    }

    boolean takesAll() {
        return this == HOURS || this == RUN || this == PRESS;
    }
}
