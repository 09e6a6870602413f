package org.acceptline.tracker.dashboard;

import java.time.LocalDate;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Formats;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.Paces;
import org.acceptline.tracker.progress.Outlook;
import org.acceptline.tracker.progress.TestOutlook;
import org.acceptline.tracker.web.page.LabWords;
import org.jspecify.annotations.Nullable;

/** A test as the dashboard shows it: with {@code showsLive}, by its live verdict if units are running. */
public record TestRow(
        Demonstration test,
        Verdict logged,
        Paces.Pace recentPace,
        @Nullable TestOutlook outlook,
        Attention attention,
        Concerns concerns,
        boolean showsLive) {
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

    /** Its most pressing reason for attention that its standing does not already say; null if it has none. */
    public @Nullable String warning() {
        return attention.reasons().stream()
                .filter(reason -> attention.isNeeded() && !Reason.OF_THE_OUTLOOK.contains(reason.kind()))
                .map(Reason::text)
                .findFirst()
                .orElse(null);
    }

    public boolean isUndecided() {
        return verdict().decision() == null && test.isOpen();
    }

    /** "488 unit-hours to go"; null once it is decided or closed. */
    public @Nullable String toGo() {
        return isUndecided() ? LabWords.toGo(verdict()) : null;
    }

    /** Where it ends if nothing else fails; null once it is decided or closed, and under criteria. */
    public @Nullable Long nextEndMillis() {
        Decision stop = isUndecided() ? verdict().nextStop() : null;
        return stop == null ? null : Long.valueOf(stop.millis());
    }

    /** The first of its criteria that is open, with its margin; null if none is. */
    public @Nullable String margin() {
        return verdict().scores().stream()
                .filter(score -> score.ending() == null)
                .map(score -> Words.capitalised(score.progress()))
                .findFirst()
                .orElse(null);
    }

    /** Its standing while it goes on, and then its verdict. */
    public String standing() {
        return outlook == null ? word() : outlook.words().standing();
    }

    /** A test that is on track can still need someone, and its line must not look like good news. */
    public String attentionStyle() {
        return standingStyle().equals("on-track") ? "closed" : standingStyle();
    }

    public String standingStyle() {
        return outlook == null ? style() : outlook.words().style();
    }

    /** What would end a late test in time, unless it has a more pressing reason for attention. */
    public @Nullable String remedy() {
        return outlook != null && attention.first().kind() == Reason.Kind.LATE
                ? outlook.words().remedy()
                : null;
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

    public @Nullable Outlook forecast() {
        return Outlook.of(test, verdict(), pace());
    }
}
