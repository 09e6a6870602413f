package org.acceptline.tracker.web.page;

import io.quarkus.qute.TemplateInstance;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.function.Supplier;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Pages;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** Gathers a test's header, and answers the requests for its tabs. */
@ApplicationScoped
public class TestHeaders {
    /** Which form's notice to show, of what was logged after the line {@code since}. */
    record Done(
            @Typed(As.IS) String done,
            @Nullable Long since,
            @Nullable Long write) {}

    @Inject
    Demonstrations tests;

    @Inject
    Notices notices;

    @Inject
    Clock clock;

    @Inject
    Pages pages;

    @Inject
    CurrentRequest current;

    /** {@code sent} is the form that was just refused, if any. */
    public TestHeader of(long testId, TestTab tab, @Nullable Form sent) {
        Demonstration test = Demonstration.withId(testId);
        Units units = test.units();
        Verdict verdict = tests.verdict(test, units);
        Done last = current.query().as(Done.class);
        Long since = last.since();
        Notices.Notice notice = since == null ? Notices.Notice.NONE : notices.of(test, units, since, last.write());
        return new TestHeader(
                test,
                tab,
                units,
                verdict,
                clock.instant(),
                new TabForms(sent, last.done(), notice.text(), notice.undo()));
    }

    public Response show(long testId, Supplier<TemplateInstance> page) {
        return unlessSeen(testId, () -> pages.show(page));
    }

    /** A live page says which version it has, and gets nothing if that is still the latest and no unit is running. */
    public Response unlessSeen(long testId, Supplier<Response> answer) {
        String seen = Http.header(current.request(), "X-Seen-Version");
        return !seen.isEmpty() && isUnchanged(Demonstration.withId(testId), seen)
                ? Response.noContent().build()
                : answer.get();
    }

    private static boolean isUnchanged(Demonstration test, String seenVersion) {
        return !test.snapshot().isLive() && seenVersion.equals(test.changedAt().toString());
    }
}
