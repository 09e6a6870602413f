package org.acceptline.tracker.web.page.overview;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.criteria.DowntimeLog;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Request;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.corrections.Corrections;
import org.acceptline.tracker.ledger.ChangeRequests;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.progress.Downtimes;
import org.acceptline.tracker.progress.Outlooks;
import org.acceptline.tracker.web.page.PageNotes;
import org.acceptline.tracker.web.page.TabWithForms;
import org.acceptline.tracker.web.page.TestForms;
import org.acceptline.tracker.web.page.TestHeader;
import org.acceptline.tracker.web.page.TestHeaders;
import org.acceptline.tracker.web.page.TestTab;
import org.jspecify.annotations.Nullable;

/** Where a test stands, and the requests that wait for a manager. */
@Path("/tests/{id:\\d+}")
public class OverviewTab implements TabWithForms {

    record Answer(
            long request,
            @Nullable Long revision,
            @Typed(As.IS) String answer,
            @Nullable String reason) {}

    /** Among many units, the timeline shows those after the one with this id. */
    record Query(@Nullable Long lanesAfter) {}

    @CheckedTemplate(basePath = "TestPage")
    static class Templates {
        static native TemplateInstance overview(OverviewView page);
    }

    @Inject
    CurrentRequest current;

    @Inject
    TestHeaders headers;

    @Inject
    TestForms forms;

    @Inject
    Corrections corrections;

    @Inject
    Demonstrations tests;

    @Inject
    LogStore logs;

    @Inject
    Instance<PageNotes> notes;

    @Inject
    Activities activities;

    @Inject
    FailureMarks marks;

    @Inject
    Downtimes downtimes;

    @Inject
    Outlooks outlooks;

    /** Bookmarks of the log and of the units have this address, with a query that another tab now answers. */
    @GET
    @RolesAllowed(Role.READS)
    public Response show(long id) {
        Set<String> asked = current.query().values().keySet();
        boolean log = asked.contains("log") || asked.contains("before");
        if (log || asked.contains("find") || asked.contains("after")) {
            return current.redirect(
                    303,
                    (log ? TestTab.LOG : TestTab.RIG).path(id) + "?"
                            + current.request().request().query());
        }
        return headers.show(id, () -> page(id, null));
    }

    @POST
    @Path("requests")
    @RolesAllowed(Role.DECIDES)
    public Response answer(long id, Form form) {
        return forms.submit(
                id,
                form,
                this,
                Answer.class,
                (ledger, typed) -> corrections.answer(
                        ledger,
                        typed.request(),
                        typed.revision(),
                        typed.answer().equals("approve"),
                        typed.reason()));
    }

    @Override
    public TestTab tab() {
        return TestTab.OVERVIEW;
    }

    @Override
    public TemplateInstance page(long id, @Nullable Form sent) {
        TestHeader header = headers.of(id, tab(), sent);
        FailureMarks.OfTest failures = marks.of(header);
        DowntimeLog downtime = downtimes.latest(header.test(), header.units(), header.logged());
        return Templates.overview(new OverviewView(
                header,
                requests(header),
                logs.verdictHistory(id),
                PageNotes.gather(notes, feature -> feature.aboutTest(header.test())),
                tests.assess(
                        header.test(),
                        header.verdict(),
                        Assessment.Asked.usualFor(header.test().rules())),
                failures.namesOnPath(),
                activities.of(
                        header,
                        failures,
                        requireNonNullElse(current.query().as(Query.class).lanesAfter(), 0L)),
                downtime,
                logs.withIds(
                        id,
                        OverviewView.latestOf(downtime).stream()
                                .flatMap(lapse -> Stream.ofNullable(lapse.entryId()))
                                .toList()),
                outlooks.of(header.test(), header.now()).outlook()));
    }

    private List<RequestView> requests(TestHeader header) {
        long id = header.test().id();
        if (header.test().waitingRequests() == 0) {
            return List.of();
        }
        return ChangeRequests.waiting(logs.current(id, Kind.REQUEST)).stream()
                .flatMap(line ->
                        RequestView.of(
                                line, logs.latest(id, line.as(Request.class).targetId()), header.describer())
                                .stream())
                .toList();
    }
}
