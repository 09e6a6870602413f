package org.acceptline.analysis.prediction;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.ZoneOffset;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.acceptline.core.input.Fields;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.reliability.Redundancy;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.jspecify.annotations.Nullable;

@Path("/predictions/{predictionId:\\d+}")
@RolesAllowed(Role.LOGS)
public class PredictionPage {
    record HeadingChange(
            @Nullable Long revision, @Typed(As.INLINE) Prediction.Heading heading) {}

    /** With no line's number it adds one. */
    record LineChange(@Nullable Long line, @Nullable Long revision, boolean remove) {}

    record Arrangement(@Nullable String assembly, @Nullable String redundancy) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance prediction(PredictionView page);
    }

    @Inject
    Pages pages;

    @Inject
    Predictions predictions;

    @Inject
    Libraries libraries;

    @Inject
    PredictionReports reports;

    @GET
    @RolesAllowed(Role.READS)
    public Response show(long predictionId) {
        return pages.show(() -> page(predictionId, pages.query("search"), null));
    }

    @POST
    public Response head(long predictionId, Form form) {
        return submit(
                predictionId,
                form,
                HeadingChange.class,
                typed -> predictions
                        .toChange(predictionId, typed.revision())
                        .head(typed.heading(), libraries.named(typed.heading().library())));
    }

    /** Adds a line, or changes or removes the one that the form names. */
    @POST
    @Path("lines")
    public Response line(long predictionId, Form form) {
        return submit(predictionId, form, LineChange.class, change -> {
            Long number = change.line();
            PartLine line =
                    change.remove() ? null : form.as(PartLine.Input.class).toLine();
            if (line != null) {
                line.rateIn(libraries.withAliases(
                        predictions.toChange(predictionId, null).library()));
            }
            predictions.edit(predictionId, number == null ? null : change.revision(), (lines, assemblies) -> {
                if (number != null && (number < 1 || number > lines.size())) {
                    throw Refusal.invalid("", "There is no line " + number + ".");
                }
                int index = number == null ? lines.size() : (int) (number - 1);
                if (number != null) {
                    lines.remove(index);
                }
                if (line != null) {
                    lines.add(index, line);
                }
            });
        });
    }

    @POST
    @Path("assemblies")
    public Response arrange(long predictionId, Form form) {
        return submit(
                predictionId,
                form,
                Arrangement.class,
                typed -> predictions.edit(
                        predictionId,
                        null,
                        (lines, assemblies) -> assemblies.put(
                                PartsList.assemblyIn(lines, assemblies.keySet(), typed.assembly()),
                                Redundancy.read("redundancy", typed.redundancy()))));
    }

    @POST
    @Path("aliases")
    public Response map(long predictionId, Form form) {
        Fields typed = form.fields(ZoneOffset.UTC);
        return pages.submit(
                form,
                () -> {
                    RateLibrary library = libraries.named(
                            predictions.toChange(predictionId, null).library());
                    IntStream.range(0, PredictionView.MOST_MAPPED)
                            .filter(i -> typed.text("part-" + i) != null)
                            .forEach(i -> Refusal.renaming("part", "part-" + i, () -> {
                                libraries.map(library, typed.text("alias-" + i), typed.text("part-" + i));
                                return i;
                            }));
                    return "predictions/" + predictionId;
                },
                refused -> page(predictionId, Form.named("search"), refused));
    }

    @POST
    @Path("reports")
    public Response issue(long predictionId, Form form) {
        return pages.submit(
                form,
                () -> {
                    PredictionsApi.Issue typed = form.as(PredictionsApi.Issue.class);
                    return "prediction-reports/"
                            + reports.issue(predictionId, typed.revision(), pages.actor(), typed.stage())
                                    .id();
                },
                refused -> page(predictionId, Form.named("search"), refused));
    }

    private <R extends Record> Response submit(long id, Form form, Class<R> type, Consumer<R> action) {
        return pages.submit(
                form, type, action, "predictions/" + id, refused -> page(id, Form.named("search"), refused));
    }

    @RolesAllowed(Role.READS)
    TemplateInstance page(long id, Form query, @Nullable Form sent) {
        Prediction prediction = Prediction.withId(id, LockModeType.NONE);
        Snapshot snapshot = predictions.snapshotOf(prediction);
        Analysis analysis = null;
        String obstacle = null;
        try {
            analysis = Analysis.of(snapshot);
        } catch (Refusal refusal) {
            obstacle = refusal.problems().get(0).message();
        }
        return Templates.prediction(new PredictionView(
                prediction,
                snapshot,
                analysis,
                obstacle,
                PredictionReports.of(id),
                libraries.options(),
                libraries.named(prediction.library()).rates().keySet().stream()
                        .limit(2000)
                        .toList(),
                query,
                query.as(PredictionView.Search.class),
                sent));
    }
}
