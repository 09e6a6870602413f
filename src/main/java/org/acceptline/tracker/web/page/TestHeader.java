package org.acceptline.tracker.web.page;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.plans.TermsShown;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** What every tab of a test shows above its own content, and the facts that they all start from. */
public record TestHeader(Demonstration test, TestTab tab, Units units, Verdict logged, Instant now, TabForms forms) {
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

    /** The Overview has the verdict in full, so its header has this line in place of the verdict's. */
    public String identity() {
        return Stream.of(
                        settings().equipment(),
                        settings().programme(),
                        settings().contractReference())
                .flatMap(Stream::ofNullable)
                .collect(joining(" · "));
    }

    public boolean isOverview() {
        return tab == TestTab.OVERVIEW;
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

    /** "488 unit-hours to go"; null once the test is decided or closed. */
    public @Nullable String toGo() {
        return test.isOpen() ? LabWords.toGo(verdict()) : null;
    }

    public boolean takesEntries(Actor actor) {
        return actor.isTester() && test.isOpen();
    }
}
