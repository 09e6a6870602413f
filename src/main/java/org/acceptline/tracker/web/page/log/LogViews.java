package org.acceptline.tracker.web.page.log;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.log.LogSearch;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.StoredFailures;
import org.jspecify.annotations.Nullable;

/** Turns lines of a log into rows. */
@ApplicationScoped
public class LogViews {

    @Inject
    LogStore logs;

    @Inject
    LogSearch search;

    @Inject
    StoredFailures failures;

    LogView page(
            Demonstration test,
            Describer describer,
            LogView.Filter filter,
            LogSearch.Wanted wanted,
            @Nullable Long before) {
        long end = requireNonNullElse(before, Long.MAX_VALUE);
        int size = LogView.PAGE_SIZE;
        boolean corrections = filter == LogView.Filter.CORRECTIONS;
        List<Line> lines = corrections
                ? search.revisions(test.id(), wanted, end, size + 1)
                : search.entries(test.id(), wanted, end, size + 1);
        Long older = lines.size() <= size
                ? null
                : corrections ? lines.get(size - 1).seq() : lines.get(size - 1).id();
        return new LogView(
                filter, rows(test, describer, lines.stream().limit(size).toList(), corrections), older, before == null);
    }

    public List<LogView.Row> rows(Demonstration test, Describer describer, List<Line> lines, boolean asCorrections) {
        List<Long> failureIds = lines.stream()
                .filter(line -> line.kind() == Kind.FAILURE)
                .map(Line::id)
                .toList();
        Map<Long, Long> places = failureIds.isEmpty() ? Map.of() : failures.places(test.id(), failureIds);
        return lines.stream()
                .map(line -> {
                    Entry entry = logs.lastSaid(test.id(), line);
                    if (entry == null) {
                        return new LogView.Row(line, "Unreadable", "Check the log, below.", "", null, true);
                    }
                    return new LogView.Row(
                            line,
                            describer.summary(entry),
                            asCorrections || line.voided() ? "Reason: " + line.reason() : Describer.detail(entry),
                            when(entry, describer.zone()),
                            places.get(line.id()),
                            entry instanceof Failure failure
                                    ? failure.counts()
                                    : !(entry instanceof Entry.OfUnit run && run.inBurnIn()));
                })
                .toList();
    }

    private static String when(Entry entry, ZoneId zone) {
        if (entry instanceof Run passes && passes.passed() != null) {
            return Words.localTime(passes.at(), zone);
        } else if (entry instanceof Run run) {
            String end = Words.localTime(run.end(), zone);
            return Words.localTime(run.start(), zone) + " – " + end.replace(Words.date(run.start(), zone) + ", ", "");
        } else if (entry instanceof Failure failure) {
            return (failure.earliestAt() == null ? "" : "by ") + Words.localTime(failure.at(), zone);
        } else if (entry instanceof Entry.OfUnit other) {
            return Words.localTime(other.at(), zone);
        } else if (entry instanceof Entry.RigEvent event) {
            return Words.localTime(event.at(), zone);
        }
        return entry instanceof TestUnit unit && unit.offTestAt() != null
                ? Words.localTime(unit.offTestAt(), zone)
                : "";
    }
}
