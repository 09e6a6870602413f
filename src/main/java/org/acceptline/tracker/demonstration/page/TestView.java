package org.acceptline.tracker.demonstration.page;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.RawString;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.acceptline.core.chart.PlanChart;
import org.acceptline.core.decision.CriticalTime;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.Live;
import org.acceptline.core.decision.PlanTable;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.VerdictHistory;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Option;
import org.acceptline.tracker.demonstration.Demonstration;
import org.acceptline.tracker.demonstration.Outlook;
import org.acceptline.tracker.demonstration.totals.Unit;
import org.jspecify.annotations.Nullable;

/** Everything on a test's page. */
public record TestView(
        Demonstration test,
        Verdict logged,
        UnitList units,
        LoggingForms forms,
        LogView log,
        List<LogView.Row> declarations,
        List<RequestView> requests,
        VerdictHistory history,
        List<PageNotes.Note> notes,
        Assessment assessment,
        @Nullable Outlook outlook,
        Instant now) {

    public String path() {
        return "tests/" + test.id();
    }

    public Entry.Settings settings() {
        return test.settings();
    }

    public ZoneId zone() {
        return settings().zone();
    }

    /** The verdict that the page leads with. */
    public Verdict verdict() {
        return logged.leading();
    }

    public Explanation explanation() {
        return Explanation.ofLeading(logged, zone());
    }

    public String hoursLabel() {
        return logged.live() == null ? "Hours logged" : "Hours so far";
    }

    public boolean isPastItsPoint() {
        return logged.live() != null && verdict().decision() != null;
    }

    /** Whether it takes the running hours to reach the decision. */
    public boolean unloggedDecision() {
        return isPastItsPoint() && verdict().outcome() != logged.outcome();
    }

    public String unloggedText() {
        Live live = requireNonNull(logged.live());
        return (isPastItsPoint()
                        ? "The point is passed, and " + Words.count(live.units(), "unit")
                                + (live.units() == 1 ? " is" : " are") + " still running. "
                        : "")
                + "This is as if all stopped now: " + Hours.text(live.unloggedMillis()) + " of it is not yet logged."
                + (verdict().outcome() == logged.outcome()
                        ? ""
                        : " Until it is, a record would say " + logged.outcome().word() + ".");
    }

    public RawString chart() {
        return new RawString(PlanChart.full(logged, true));
    }

    public PlanTable plan() {
        return new PlanTable(verdict());
    }

    public boolean anyRunning() {
        return logged.live() != null;
    }

    /** The time that a running unit has not yet logged. */
    public Long unlogged(Unit unit) {
        return Math.max(
                0,
                Duration.between(requireNonNullElse(unit.runningSince(), now), now)
                        .toMillis());
    }

    /** The latest final estimate, or failing that the latest of any stage. */
    public Entry.@Nullable Estimate predicted() {
        return declarations.stream()
                .flatMap(row -> row.line().readableEntry().stream())
                .filter(Entry.Estimate.class::isInstance)
                .map(Entry.Estimate.class::cast)
                .reduce((earlier, later) ->
                        earlier.stage() == Entry.Estimate.Stage.FINAL && later.stage() != Entry.Estimate.Stage.FINAL
                                ? earlier
                                : later)
                .orElse(null);
    }

    public List<Option> stages() {
        return Option.allOf(Entry.Estimate.Stage.values());
    }

    public boolean takesEntries(Actor actor) {
        return actor.isTester() && test.signedAs() == null;
    }

    public Long criticalLimitMillis() {
        return CriticalTime.limitMillis(logged.rules().requiredMillis());
    }
}
