package org.acceptline.tracker.dashboard;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.RawString;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.acceptline.core.input.Refusal;
import org.acceptline.formats.chart.ParetoChart;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.jspecify.annotations.Nullable;

@Path("/")
@RolesAllowed(Role.READS)
public class DashboardPages {
    @CheckedTemplate
    static class Templates {
        static native TemplateInstance home(DashboardView page);

        static native TemplateInstance wall(DashboardView page);

        static native TemplateInstance schedule(DashboardView page);

        static native TemplateInstance programme(
                DashboardView page, List<Lot> lots, List<PartFailures.Part> repeats, @Nullable RawString pareto);
    }

    @Inject
    Pages pages;

    @Inject
    Dashboard dashboard;

    @Inject
    PartFailures partFailures;

    @GET
    public Response home() {
        return pages.show(() -> Templates.home(dashboard.view(selection(pages.query("filter")))));
    }

    /** The same tests for a screen on the lab's wall. Unless told otherwise, those that are open, the most pressing first. */
    @GET
    @Path("wall")
    public Response wall() {
        return pages.show(
                () -> Templates.wall(dashboard.view(selection(Selection.State.OPEN, Selection.Sort.ATTENTION))));
    }

    /** The tests that go on, against their deadlines. With no programme it has those of all. */
    @GET
    @Path("programme/schedule")
    public Response schedule() {
        return pages.show(
                () -> Templates.schedule(dashboard.view(selection(Selection.State.RUNNING, Selection.Sort.END))));
    }

    private Selection selection(Selection.State usualState, Selection.Sort usualSort) {
        Form filter = pages.query("filter");
        return selection(filter.with("state", filter.checked("state") ? filter.value("state") : usualState)
                .with("sort", filter.checked("sort") ? filter.value("sort") : usualSort));
    }

    private static Selection selection(Form filter) {
        return Selection.ofPage(filter.as(Selection.Query.class));
    }

    @GET
    @Path("programme")
    public Response programme() {
        return pages.show(() -> {
            Selection selection = selection(pages.query("filter"));
            DashboardView view = dashboard.view(selection);
            String name = selection.programme();
            if (name == null || !view.programmes().contains(name)) {
                throw Refusal.notFound("No test is in a programme of that name.");
            }
            List<PartFailures.Part> parts = partFailures.of(name);
            List<ParetoChart.Bar> bars = parts.stream()
                    .map(part -> new ParetoChart.Bar(
                            requireNonNullElse(part.part(), "No part named"), (double) part.failures()))
                    .toList();
            return Templates.programme(
                    view,
                    dashboard.lots(name),
                    parts.stream().filter(PartFailures.Part::repeated).toList(),
                    bars.isEmpty() ? null : new RawString(ParetoChart.of("Counted failures", bars)));
        });
    }
}
