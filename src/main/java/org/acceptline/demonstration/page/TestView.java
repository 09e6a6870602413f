package org.acceptline.demonstration.page;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.RawString;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.acceptline.chart.PlanChart;
import org.acceptline.decision.Explanation;
import org.acceptline.decision.PlanTable;
import org.acceptline.decision.Verdict;
import org.acceptline.demonstration.Demonstration;
import org.acceptline.demonstration.Outlook;
import org.acceptline.demonstration.Unit;
import org.acceptline.demonstration.Units;
import org.acceptline.logbook.Entry;
import org.acceptline.statistics.Assessment;
import org.acceptline.web.Actor;
import org.acceptline.web.Option;
import org.jspecify.annotations.Nullable;

/** Everything on a test's page. */
public record TestView(
        Demonstration test,
        Verdict verdict,
        Units units,
        LoggingForms forms,
        LogView log,
        List<LogView.Row> declarations,
        List<LogView.Row> requests,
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

    public Explanation explanation() {
        return Explanation.of(verdict, zone());
    }

    public RawString chart() {
        return new RawString(PlanChart.full(verdict));
    }

    public PlanTable plan() {
        return new PlanTable(verdict);
    }

    public boolean anyRunning() {
        return units.all().stream().anyMatch(unit -> unit.runningSince() != null);
    }

    public boolean anyIdle() {
        return units.onTest().stream().anyMatch(unit -> unit.runningSince() == null);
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
}
