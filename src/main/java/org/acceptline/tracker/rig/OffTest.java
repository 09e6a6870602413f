package org.acceptline.tracker.rig;

import java.time.Instant;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Move;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Takes units off test and puts them back. Each is a fact, and a unit's periods off test follow from them. */
public final class OffTest {
    private OffTest() {}

    /** With an end, it is a period that is already over. */
    public static void takeOff(Ledger ledger, Unit unit, Instant at, @Nullable Instant until, @Nullable String reason) {
        EntryChecks.of(ledger).span(at, until);
        ledger.add(new Move(unit.id(), false, at, until, Texts.paragraph("reason", reason)));
    }

    public static void putBack(Ledger ledger, Unit unit, Instant at, @Nullable String reason) {
        ledger.add(new Move(
                unit.id(), true, Times.past("at", at, ledger.now()), null, Texts.optionalParagraph("reason", reason)));
    }

    /** Takes back the period, over or not, that was entered by mistake as starting at this instant. */
    public static void withdraw(Ledger ledger, Unit unit, Instant at, @Nullable String why) {
        Interval period = unit.entry().offTest().list().stream()
                .filter(one -> one.start() == at.toEpochMilli())
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("at", unit.serial() + " has no period off test that starts then."));
        String reason = Texts.paragraph("reason", why);

        List<Long> ids = Stream.of(Kind.MOVE, Kind.SWAP)
                .flatMap(kind -> ledger.soFar().idsOf(unit, kind).stream())
                .toList();
        for (Line line : new TreeMap<>(ledger.soFar().latestOf(ids)).values()) {
            Entry.RigEvent event = line.as(Entry.RigEvent.class);
            long instant = event.at().toEpochMilli();
            if (instant < period.start() || instant > period.end()) {
                continue;
            }
            if (event instanceof Move) {
                ledger.revise(line, null, reason);
            } else if (event instanceof Entry.Swap swap && swap.started() != null && swap.unitId() == unit.id()) {
                // The spare stays. A return in the same instant leaves the unit as it was.
                ledger.add(new Move(unit.id(), true, swap.at(), null, reason));
            }
        }
    }
}
