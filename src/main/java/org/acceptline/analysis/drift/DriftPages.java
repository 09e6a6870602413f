package org.acceptline.analysis.drift;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.formats.chart.DriftCharts;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.FormReader;
import org.acceptline.system.web.Option;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.system.web.TableUpload;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.web.page.TestForms;
import org.acceptline.tracker.web.page.TestTab;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

@Path("/tests/{id:\\d+}/drift")
public class DriftPages {
    /** One check of a series, as its page shows it. */
    public record Chosen(Form query, List<LabelledValue> facts, String statisticChart, String regionsChart) {}

    public record Proposal(Detection detection, Form form) {}

    record Answer(
            long number,
            @Nullable String answer,
            @Nullable String part,
            @Nullable String reason) {}

    record Look(
            @Nullable Long check,
            @Nullable Double driftToDetect,
            @Nullable Long across,
            @Nullable Long up) {
        static final Look USUAL = new Look(null, null, null, null);
    }

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance list(
                Demonstration test, Units units, List<Option> serials, List<DriftChecks.Heading> checks, Form form);

        static native TemplateInstance check(DriftView view, Chosen chosen, List<Proposal> proposals);
    }

    @Inject
    Pages pages;

    @Inject
    FormReader forms;

    @Inject
    DriftChecks drift;

    @GET
    @RolesAllowed(Role.READS)
    public Response list(long id) {
        return pages.show(
                () -> listPage(id, Form.named("drift").with("inARow", 1).with("settlingHours", 0)));
    }

    @POST
    @Path("imports")
    @RolesAllowed(Role.LOGS)
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response add(long id, MultipartFormDataInput parts) {
        TableUpload upload = TableUpload.of(parts, forms);
        Form form = upload.form();
        return pages.submit(
                form,
                () -> {
                    ZoneId zone = Demonstration.withId(id).settings().zone();
                    DriftUpload typed = form.fields(zone).as(DriftUpload.class);
                    List<Long> added = upload.read(file -> drift.addFile(id, pages.actor(), typed, file, List.of()));
                    return "tests/" + id + "/drift" + (added.size() == 1 ? "/" + added.get(0) : "");
                },
                refused -> listPage(id, refused));
    }

    private TemplateInstance listPage(long id, Form form) {
        Demonstration test = Demonstration.withId(id);
        Units units = test.units();
        return Templates.list(
                test,
                units,
                units.areMany()
                        ? List.of()
                        : Stream.concat(
                                        Stream.of(new Option("", "As the file says"))
                                                .filter(option -> units.count() > 1),
                                        units.all().stream().map(unit -> new Option(unit.serial(), unit.serial())))
                                .toList(),
                drift.of(id),
                form);
    }

    @GET
    @Path("{checkId:\\d+}")
    @RolesAllowed(Role.READS)
    public Response show(long id, long checkId) {
        Form query = pages.query("look");
        return pages.showAnswering(
                query,
                () -> checkPage(id, checkId, query.as(Look.class), query, null),
                () -> checkPage(id, checkId, Look.USUAL, query, null));
    }

    @POST
    @Path("{checkId:\\d+}")
    @RolesAllowed(Role.LOGS)
    public Response answer(long id, long checkId, Form form) {
        return pages.submit(
                form,
                () -> {
                    Answer typed = form.as(Answer.class);
                    int number = (int) typed.number();
                    if ("confirm".equals(typed.answer())) {
                        return TestForms.back(
                                id,
                                TestTab.FAILURES,
                                TestForms.ELSEWHERE,
                                drift.confirm(id, checkId, number, pages.actor(), typed.part()) - 1);
                    }
                    if ("reopen".equals(typed.answer())) {
                        drift.reopen(id, checkId, number, pages.actor());
                    } else {
                        drift.dismiss(id, checkId, number, pages.actor(), typed.reason());
                    }
                    return "tests/" + id + "/drift/" + checkId;
                },
                refused -> checkPage(id, checkId, Look.USUAL, Form.named("look"), refused));
    }

    private TemplateInstance checkPage(long id, long checkId, Look asked, Form shown, @Nullable Form sent) {
        DriftView view = drift.view(id, checkId);
        Detector.Check check = view.check(asked.check());
        Double drifted = asked.driftToDetect() != null
                ? asked.driftToDetect()
                : view.settings().driftToDetect();
        int across = axis(asked.across(), "across", 1, view.dimensions());
        int up = axis(asked.up(), "up", Math.min(2, view.dimensions()), view.dimensions());
        if (!shown.isRefused()) {
            shown.with("check", check.number())
                    .with("driftToDetect", drifted)
                    .with("across", across)
                    .with("up", up);
        }
        return Templates.check(
                view,
                new Chosen(
                        shown,
                        view.factsAt(check, drifted),
                        DriftCharts.statistic(view.checks(), check),
                        DriftCharts.regions(check, across - 1, up - 1)),
                view.detections().stream()
                        .map(one -> new Proposal(
                                one, Form.named("answer-" + one.number()).unless(sent)))
                        .toList());
    }

    private static int axis(@Nullable Long asked, String name, long otherwise, int dimensions) {
        long axis = requireNonNullElse(asked, otherwise);
        if (axis < 1 || axis > dimensions) {
            throw Refusal.invalid(name, "This must be from 1 to " + dimensions + ".");
        }
        return (int) axis;
    }
}
