package org.acceptline.tracker.web.page.overview;

import static java.util.Objects.requireNonNull;

import io.quarkus.qute.RawString;
import java.util.List;
import java.util.Map;
import org.acceptline.core.criteria.DowntimeLog;
import org.acceptline.core.criteria.Lapse;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.Live;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.VerdictHistory;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.text.Words;
import org.acceptline.formats.chart.ChanceChart;
import org.acceptline.formats.chart.PeriodChart;
import org.acceptline.formats.chart.PlanChart;
import org.acceptline.tracker.progress.Downtimes;
import org.acceptline.tracker.progress.TestOutlook;
import org.acceptline.tracker.web.page.PageNotes;
import org.acceptline.tracker.web.page.TestHeader;
import org.jspecify.annotations.Nullable;

/** The Overview tab. {@code failureNames} are those of the failures on the chart's staircase. The outlook is null once the test is decided or closed. */
public record OverviewView(
        TestHeader header,
        List<RequestView> requests,
        VerdictHistory history,
        List<PageNotes.Note> notes,
        Assessment assessment,
        List<String> failureNames,
        Activity activity,
        DowntimeLog downtime,
        Map<Long, Line> causes,
        @Nullable TestOutlook outlook) {

    private static final int MOST_LAPSES = 50;

    public @Nullable PeriodChart periodChart() {
        return PeriodChart.of(header.verdict(), downtime, header.zone());
    }

    public String why(Lapse lapse) {
        Long id = lapse.entryId();
        Line line = id == null ? null : causes.get(id);
        return Describer.why(lapse, line == null ? null : line.entry());
    }

    public List<Lapse> latestLapses() {
        return latestOf(downtime);
    }

    static List<Lapse> latestOf(DowntimeLog downtime) {
        List<Lapse> rows = downtime.rows();
        return rows.subList(Math.max(0, rows.size() - MOST_LAPSES), rows.size());
    }

    public boolean isCutShort() {
        return Downtimes.isCutShort(header.test());
    }

    public Explanation explanation() {
        return Explanation.ofLeading(header.logged(), header.zone());
    }

    public boolean isPastItsPoint() {
        return header.logged().hasRunningUnits() && header.verdict().decision() != null;
    }

    /** Whether it takes the running hours to reach the decision. */
    public boolean unloggedDecision() {
        return isPastItsPoint() && header.verdict().outcome() != header.logged().outcome();
    }

    public String unloggedText() {
        Verdict logged = header.logged();
        Live live = requireNonNull(logged.live());
        return (isPastItsPoint()
                        ? "The point is passed, and " + Words.count(live.units(), "unit")
                                + (live.units() == 1 ? " is" : " are") + " still running. "
                        : "")
                + "This is as if all stopped now: " + header.measure().text(live.unloggedMillis())
                + " of it is not yet logged."
                + (header.verdict().outcome() == logged.outcome()
                        ? ""
                        : " Until it is, a record would say " + logged.outcome().word() + ".");
    }

    public RawString chart() {
        return new RawString(PlanChart.onPage(header.logged(), true, failureNames));
    }

    public @Nullable String chanceChart() {
        return ChanceChart.of(header.verdict());
    }
}
