package org.acceptline.tracker.dashboard;

import io.quarkus.qute.RawString;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.chart.PlanChart;
import org.acceptline.system.web.Formats;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.Paces;
import org.acceptline.tracker.progress.Outlook;
import org.acceptline.tracker.web.page.LabWords;
import org.jspecify.annotations.Nullable;

/** A test as the dashboard shows it: with {@code showsLive}, by its live verdict if units are running. */
public record TestRow(Demonstration test, Verdict logged, Paces.Pace recentPace, Concerns concerns, boolean showsLive) {
    public TestSettings settings() {
        return test.settings();
    }

    public Verdict verdict() {
        return showsLive ? logged.leading() : logged;
    }

    public Measure measure() {
        return logged.measure();
    }

    public Paces.Pace pace() {
        return showsLive ? recentPace.whileRunning(logged.live()) : recentPace;
    }

    public String word() {
        return test.isClosedUndecided() ? "Closed" : verdict().outcome().word();
    }

    public boolean isDisputed() {
        return concerns.isDisputed(test.id());
    }

    /** The class that gives its word a colour and a sign. A disputed acceptance must not look settled. */
    public String style() {
        if (isDisputed() && test.signedAs() == Signature.Conclusion.ACCEPT) {
            return Formats.style(Outcome.REFER);
        }
        return test.isClosedUndecided() ? "closed" : Formats.style(verdict().outcome());
    }

    public RawString chart() {
        return new RawString(settings().hasPlan() ? PlanChart.small(verdict()) : "");
    }

    public List<String> attention() {
        return Attention.reasons(test, logged, concerns, recentPace.asOf());
    }

    public boolean isUndecided() {
        return verdict().decision() == null && test.isOpen();
    }

    /** "Accepts on Tue 14:20 if nothing fails", while units run. */
    public String expectation() {
        return Explanation.ofLeading(logged, settings().zone()).summary();
    }

    /** "488 unit-hours to go, about 6 days"; null once it is decided or closed. */
    public @Nullable String toGo() {
        return isUndecided() ? LabWords.toGo(verdict(), pace().ratio()) : null;
    }

    /** Where it ends if nothing else fails; null once it is decided or closed, and under criteria. */
    public @Nullable Long nextEndMillis() {
        Decision stop = isUndecided() ? verdict().nextStop() : null;
        return stop == null ? null : Long.valueOf(stop.millis());
    }

    /** "Criteria: 1 met, 3 open". */
    public String criteriaMet() {
        List<Scorecard.Score> scores = verdict().scores();
        return scores.stream()
                .collect(Collectors.groupingBy(Scorecard.Score::result, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(result -> result.getValue() + " " + result.getKey().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", ", "Criteria: ", ""));
    }

    /** When it ends at its pace if nothing else fails. Only rejection can come sooner. */
    public @Nullable LocalDate earliestEnd() {
        Scorecard.Progress period = isUndecided() ? verdict().period() : null;
        return period == null || period.end() == null || period.toGo() == null
                ? dateAt(nextEndMillis())
                : LocalDate.ofInstant(period.end(), settings().zone());
    }

    /** When it reaches the longest time that its plan allows. */
    public @Nullable LocalDate latestEnd() {
        return dateAt(nextEndMillis() != null ? logged.boundaries().longestMillis() : null);
    }

    private @Nullable LocalDate dateAt(@Nullable Long millis) {
        return millis == null
                ? null
                : pace().dateAfter(millis - verdict().totalMillis(), settings().zone());
    }

    public @Nullable Outlook outlook() {
        return Outlook.of(test, verdict(), pace());
    }
}
