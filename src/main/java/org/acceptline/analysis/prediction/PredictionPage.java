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
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.acceptline.core.input.Fields;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.reliability.Conditions;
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

    record Choice(@Nullable Long revision, @Nullable String environment) {}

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

    @Inject
    PartTypes partTypes;

    @Inject
    Observations observations;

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
                RateLibrary library = predictions.ratesOf(predictions.toChange(predictionId, null));
                Refusal.renaming("part", line.partType() == null ? "part" : "partType", () -> line.rateIn(library));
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
    @Path("conditions")
    public Response choose(long predictionId, Form form) {
        Map<String, @Nullable String> qualities = new TreeMap<>();
        form.values().forEach((name, level) -> {
            if (name.startsWith(PredictionView.QUALITY)) {
                qualities.put(name.substring(PredictionView.QUALITY.length()), level);
            }
        });
        return submit(predictionId, form, Choice.class, typed -> {
            predictions.choose(predictionId, typed.revision(), new Conditions.Input(typed.environment(), qualities));
            if (predictions.ratesOf(predictions.toChange(predictionId, null)).lacksEnvironment()) {
                throw Refusal.invalid("environment", "Choose where the equipment will run.");
            }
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
                            + Refusal.renaming(
                                            "revision",
                                            "",
                                            () -> reports.issue(
                                                    predictionId, typed.revision(), pages.actor(), typed.stage()))
                                    .id();
                },
                refused -> page(predictionId, Form.named("search"), refused));
    }

    private <R extends Record> Response submit(long id, Form form, Class<R> type, Consumer<R> action) {
        // The revision is a hidden field, so a conflict is shown over the whole form.
        return pages.submit(
                form,
                () -> Refusal.renaming("revision", "", () -> {
                    action.accept(form.as(type));
                    return "predictions/" + id;
                }),
                refused -> page(id, Form.named("search"), refused));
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
                libraries.named(prediction.library()).typeNames().stream()
                        .limit(2000)
                        .toList(),
                analysis == null && partTypes.hasSuggestions(prediction, snapshot),
                observations.of(prediction, analysis == null ? null : analysis.count()),
                query,
                query.as(PredictionView.Search.class),
                sent));
    }
}
