package org.acceptline.tracker.web.page;

import static java.util.stream.Collectors.joining;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.acceptline.core.logbook.Derived;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Press;
import org.acceptline.core.logbook.Request;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.tracker.corrections.Undo;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** Says what a write did, as the confirmation of its form. */
@ApplicationScoped
class Notices {
    private static final int LINES_SHOWN = 3;

    /** {@code undo} is the number by which this user can undo the write, if they can. */
    record Notice(String text, @Nullable Long undo) {
        static final Notice NONE = new Notice("", null);
    }

    @Inject
    LogStore logs;

    @Inject
    Undo undo;

    @Inject
    CurrentRequest current;

    @Inject
    Clock clock;

    /** Of what was stored after the log had the length {@code since}. */
    Notice of(Demonstration test, Units units, long since, @Nullable Long write) {
        List<Line> lines = logs.linesAfter(test.id(), since, LINES_SHOWN);
        Optional<Long> offer = write != null
                ? undo.offered(test.id(), write, current.actor(), clock.instant())
                : lines.stream()
                        .findFirst()
                        .flatMap(line -> undo.offeredForImport(line, current.actor(), clock.instant()));
        boolean waits = lines.stream()
                .anyMatch(line -> line.entry() instanceof Request request && request.state() == Request.State.WAITING);
        return new Notice(
                lines.isEmpty()
                        ? "Done."
                        : saved(test, new Describer(test.settings(), units::serialOf), lines, since)
                                + (waits ? " A manager has to agree to the request before it takes effect." : ""),
                offer.filter(one -> test.isOpen()).orElse(null));
    }

    private String saved(Demonstration test, Describer describer, List<Line> lines, long since) {
        long more = test.logLength() - since - lines.size();
        return "Saved: "
                + lines.stream()
                        .map(line -> change(line, logs.saidAt(test.id(), line.id(), line.seq() - 1), describer))
                        .collect(joining("; "))
                + (more > 0 ? "; and " + Words.count(more, "more line") + "." : ".");
    }

    /** A changed run must not read like new hours. */
    private static String change(Line line, @Nullable Entry before, Describer describer) {
        String id = "#" + line.id();
        Entry after = line.entry();
        if (after == null) {
            return Derived.is(before) && before != null ? "no longer: " + describer.summary(before) : id + " voided";
        } else if (before == null && after instanceof Press press) {
            return describer.pressed(press);
        } else if (before != null && Objects.equals(Derived.toldIn(before), Derived.toldIn(after))) {
            return id + " is now " + describer.summary(after);
        } else if (before instanceof TestSettings) {
            List<String> labels = describer.differences(before, after).stream()
                    .map(Describer.Difference::label)
                    .toList();
            return "new settings" + (labels.isEmpty() ? "" : " (" + String.join(", ", labels) + ")");
        } else if (before instanceof Entry.OfUnit was && after instanceof Entry.OfUnit now) {
            Duration by = Duration.between(was.at(), now.at());
            if (was.unitId() != now.unitId()) {
                return id + " moved from " + describer.serials().apply(was.unitId()) + " to "
                        + describer.serials().apply(now.unitId());
            } else if (!by.isZero() && isShifted(was, now, by)) {
                return id + " shifted " + Hours.exactText(by.abs().toMillis())
                        + (by.isNegative() ? " earlier" : " later");
            }
            return id + " corrected (" + describer.summary(now) + ")";
        }
        return describer.summary(after);
    }

    private static boolean isShifted(Entry.OfUnit was, Entry.OfUnit now, Duration by) {
        return was instanceof Run run
                ? run.movedBy(by).equals(now)
                : was instanceof Failure failure && failure.movedBy(by).equals(now);
    }
}
