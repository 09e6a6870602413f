package org.acceptline.tracker.web.page;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.plans.TermsShown;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.Paces;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** What every tab of a test shows above its own content, and the facts that they all start from. */
public record TestHeader(
        Demonstration test, TestTab tab, Units units, Verdict logged, Paces.Pace pace, TabForms forms) {
    /** A tab as the header links to it. */
    public record Link(String label, String href, boolean current) {}

    public String path() {
        return TestForms.path(test.id());
    }

    public String tabPath() {
        return tab.path(test.id());
    }

    public List<Link> links() {
        return Arrays.stream(TestTab.values())
                .map(one -> new Link(one.label(), one.path(test.id()), one == tab))
                .toList();
    }

    /** It leads with the verdict, which a row of browser tabs then shows. */
    public String title() {
        return word() + ": " + settings().name() + (tab == TestTab.OVERVIEW ? "" : " · " + tab.label());
    }

    public TestSettings settings() {
        return test.settings();
    }

    public Measure measure() {
        return logged.measure();
    }

    public String word() {
        return test.isClosedUndecided() ? "Closed" : verdict().outcome().word();
    }

    /** The heading of a failure's place. */
    public String placeLabel() {
        return LabWords.placeLabel(measure(), "At test hour");
    }

    public String meterWord() {
        return Words.capitalised(measure().meterWord());
    }

    public ZoneId zone() {
        return settings().zone();
    }

    public Describer describer() {
        return new Describer(settings(), units::serialOf);
    }

    public Instant now() {
        return pace.asOf();
    }

    /** The verdict that the pages lead with. */
    public Verdict verdict() {
        return logged.leading();
    }

    /** What a signature would find: the logged verdict, unless the clock alone has since decided it. */
    public Verdict toSign() {
        return !logged.hasRunningUnits() && verdict().decision() != null
                ? verdict().withFirstLogged(logged.asFirstLogged())
                : logged;
    }

    /** What its criteria really show; null if it has none. */
    public @Nullable TermsShown termsShown() {
        return settings().hasCriteria()
                ? TermsShown.of(settings(), units.sumUpOnTest().count())
                : null;
    }

    /** "488 unit-hours to go, about 6 days"; null once the test is decided or closed. */
    public @Nullable String toGo() {
        return test.isOpen() ? LabWords.toGo(verdict(), pace.ratio()) : null;
    }

    public boolean takesEntries(Actor actor) {
        return actor.isTester() && test.isOpen();
    }
}
