package org.acceptline.core.logbook;

import java.util.List;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** The entries of a unit's timeline in words. */
record RigWords(Describer describer) {
    String summary(Entry.RigEvent event) {
        String who = who(event);
        String at = Words.time(event.at(), describer.zone());
        String during = "from "
                + (event.end().equals(event.at())
                        ? at
                        : Words.localTime(event.at(), describer.zone()) + " to "
                                + Words.time(event.end(), describer.zone()));
        if (event instanceof Press press) {
            return pressed(press) + " on " + at;
        } else if (event instanceof Tick) {
            return "The clock reached " + at;
        } else if (event instanceof Entry.Outage outage) {
            return (outage.chargeable() == null ? "Outage of " : "Chargeable outage of ") + who + " " + during;
        } else if (event instanceof Move move) {
            return who + (move.onTest() ? " back on test on " + at : " off test " + during);
        } else if (event instanceof Beats) {
            return "Heartbeats of " + who + " " + during;
        } else if (event instanceof Mend mend) {
            return said(mend, who) + " " + during;
        } else if (event instanceof Disagreement doubt) {
            return sentence(doubt, who, at, during);
        } else if (event instanceof Entry.Swap swap) {
            return serial(swap.spareId()) + " swapped in for " + serial(swap.unitId()) + " on " + at;
        }
        return "No heartbeat from " + who + " between " + Words.localTime(event.at(), describer.zone()) + " and "
                + Words.time(event.end(), describer.zone())
                + (describer.measure().hasCounter() ? "; only what its counter gained is counted" : ", not counted");
    }

    String pressed(Press press) {
        return Words.capitalised(press.action().toString()) + " of " + who(press)
                + (press.skipUnderRepair() == null ? "" : " not under repair");
    }

    private static String said(Mend mend, String who) {
        return switch (mend.said()) {
            case OFF -> (mend.forAll() ? "All units" : who) + " did not run";
            case RAN -> (mend.forAll() ? "All units" : who) + " ran";
            case UNTIMED -> "No timed or beaten hours count for " + who;
            case UNMETERED -> "No metered run counts for " + who;
        };
    }

    private String sentence(Disagreement doubt, String who, String at, String during) {
        String ids = Words.list(doubt.entryIds().stream().map(id -> "#" + id).toList());
        String amount = doubt.entryIds().isEmpty()
                ? Hours.text(doubt.amountMillis())
                : describer.measure().real().text(doubt.amountMillis());
        String meter = "The " + describer.measure().meterWord() + " of " + who;
        return switch (doubt.about()) {
            case FAILED_OFF_TEST -> "Failure " + ids + " is dated " + at + ", when " + who + " was off test";
            case STARTED_OFF_TEST ->
                "Start " + ids + " is dated " + at + ", when " + who + " was off test, and does not run it";
            case RAN_WHILE_DOWN ->
                (ids.isEmpty() ? "Heartbeats say" : "Run " + ids + " says") + " that " + who
                        + " ran while it was stopped or off test, " + during + ". Not counted: " + amount;
            case RAN_IN_BURN_IN ->
                who + " was still in burn-in, by a later failure, so its running " + during + " is not counted";
            case METER_BACKWARDS ->
                meter + " runs backwards at " + ids + ", on " + at
                        + ", so that reading is left out. If it was replaced, log the new one's starting reading";
            case METER_TOO_MUCH ->
                meter + " gained " + amount + " more than there was time for, " + during + ". That is not counted";
            case METER_TOO_LITTLE -> meter + " gained " + amount + " less than is logged another way, " + during;
        };
    }

    void facts(Entry.RigEvent event, Describer.Facts facts) {
        if (event instanceof Entry.Swap swap) {
            facts.text("Unit", serial(swap.unitId()))
                    .text("Spare", serial(swap.spareId()))
                    .time("Time", swap.at())
                    .text("Spare started", swap.started() == null ? null : swap.started() ? "yes" : "no");
        } else {
            boolean lasts =
                    !(event instanceof Press || event instanceof Tick || (event instanceof Move move && move.onTest()));
            facts.text("Action", event instanceof Press press ? press.action() : null)
                    .text(
                            event.unitIds().size() == 1 && !(event instanceof Entry.Outage) ? "Unit" : "Units",
                            who(event))
                    .time(lasts ? "Start" : "Time", event.at())
                    .time("End", event.until());
        }
        if (event instanceof Press press && press.skipUnderRepair() != null) {
            facts.text("Passes over", "units under repair");
        } else if (event instanceof Entry.Outage outage && outage.chargeable() != null) {
            facts.text("Chargeable", "yes, as down time");
        } else if (event instanceof Beats beats) {
            facts.text("Beats", beats.each().size());
        } else if (event instanceof Mend || event instanceof Move || event instanceof Disagreement) {
            facts.text("Says", summary(event));
        }
        facts.text("Grounds", reasonOf(event));
    }

    static @Nullable String reasonOf(Entry.RigEvent event) {
        if (event instanceof Entry.Outage outage) {
            return outage.reason();
        } else if (event instanceof Entry.Swap swap) {
            return swap.reason();
        } else if (event instanceof Move move) {
            return move.reason();
        }
        return event instanceof Mend mend ? mend.reason() : null;
    }

    /** Looks up only the serials that it shows. */
    private String who(Entry.RigEvent event) {
        List<Long> ids = event.unitIds();
        return event.forAll()
                ? "all units"
                : Words.list(
                        ids.stream().limit(Words.LONGEST_LIST).map(this::serial).toList(), ids.size());
    }

    private String serial(long unitId) {
        return describer.serials().apply(unitId);
    }
}
