package org.acceptline.analysis.prediction.web;

import static java.util.Objects.requireNonNullElse;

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
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.acceptline.analysis.prediction.Analysis;
import org.acceptline.analysis.prediction.Observations;
import org.acceptline.analysis.prediction.PartTypes;
import org.acceptline.analysis.prediction.Prediction;
import org.acceptline.analysis.prediction.PredictionReports;
import org.acceptline.analysis.prediction.Predictions;
import org.acceptline.analysis.prediction.Snapshot;
import org.acceptline.analysis.prediction.library.Libraries;
import org.acceptline.core.input.Fields;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.reliability.Conditions;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.reliability.Redundancy;
import org.acceptline.system.web.Edit;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.jspecify.annotations.Nullable;

@Path("/predictions/{predictionId:\\d+}")
@RolesAllowed(Role.LOGS)
public class PredictionPage {
    /** With no line's id, or number and revision, it adds one. */
    record LineChange(
            @Nullable Long lineId,
            @Nullable Long line,
            @Nullable Long revision,
            boolean remove) {}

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
        return submit(predictionId, form, prediction -> {
            Prediction.Heading heading =
                    PredictionForms.heading(prediction).merge(form).as(Prediction.Heading.class);
            prediction.head(heading, libraries.named(heading.library()));
        });
    }

    /** Adds a line, or changes or removes the one that the form names. */
    @POST
    @Path("lines")
    public Response line(long predictionId, Form form) {
        return submit(predictionId, form, prediction -> {
            LineChange change = form.as(LineChange.class);
            Long id = idOfLine(prediction, change);
            form.with(PredictionForms.LINE_ID, id);
            if (id == null && !change.remove()) {
                PartLine added = lineIn(form, prediction);
                predictions.edit(predictionId, null, (lines, assemblies) -> lines.add(added));
                return;
            }
            int index = prediction.lineIds().indexOf(requireNonNullElse(id, 0L));
            if (index < 0) {
                throw Refusal.conflict(
                        "",
                        "This line has meanwhile been removed."
                                + (change.remove() ? "" : " Save it again to add it as a new one."));
            }
            Edit edit = PredictionForms.line(
                    prediction.lineIds().at(index), prediction.parts().lines().get(index));
            if (change.remove()) {
                edit.requireSeen(form);
                predictions.replaceLine(prediction, index, null);
            } else {
                predictions.replaceLine(prediction, index, lineIn(edit.merge(form), prediction));
            }
        });
    }

    /** A number names a line only at the revision that was seen. */
    private @Nullable Long idOfLine(Prediction prediction, LineChange change) {
        Long number = change.line();
        if (number == null) {
            return change.lineId();
        }
        List<Integer> ids = predictions
                .toChange(prediction.id(), change.revision())
                .lineIds()
                .ids();
        if (number < 1 || number > ids.size()) {
            throw Refusal.invalid("", "There is no line " + number + ".");
        }
        return Long.valueOf(ids.get((int) (number - 1)));
    }

    private PartLine lineIn(Form form, Prediction prediction) {
        PartLine line = form.as(PartLine.Input.class).toLine();
        RateLibrary library = predictions.ratesOf(prediction);
        Refusal.renaming("part", line.partType() == null ? "part" : "partType", () -> line.rateIn(library));
        return line;
    }

    @POST
    @Path("conditions")
    public Response choose(long predictionId, Form form) {
        return submit(predictionId, form, prediction -> {
            PredictionForms.conditions(prediction, predictions.ratesOf(prediction))
                    .merge(form);
            Map<String, @Nullable String> qualities = new TreeMap<>();
            form.under(PredictionForms.QUALITY)
                    .forEach((name, level) -> qualities.put(name.substring(PredictionForms.QUALITY.length()), level));
            predictions.choose(
                    predictionId,
                    null,
                    new Conditions.Input(form.fields(ZoneOffset.UTC).text("environment"), qualities));
            if (predictions.ratesOf(prediction).lacksEnvironment()) {
                throw Refusal.invalid("environment", "Choose where the equipment will run.");
            }
        });
    }

    @POST
    @Path("assemblies")
    public Response arrange(long predictionId, Form form) {
        return submit(predictionId, form, prediction -> {
            Arrangement typed = form.as(Arrangement.class);
            PartsList parts = prediction.parts();
            String path = PartsList.assemblyIn(parts.lines(), parts.assemblies().keySet(), typed.assembly());
            String field = PredictionForms.ARRANGED + path;
            form.with(field, Redundancy.read("redundancy", typed.redundancy()).text());
            Redundancy kept = Redundancy.read(
                    "redundancy",
                    PredictionForms.arrangements(parts)
                            .merge(form)
                            .fields(ZoneOffset.UTC)
                            .text(field));
            predictions.edit(predictionId, null, (lines, assemblies) -> assemblies.put(path, kept));
        });
    }

    @POST
    @Path("aliases")
    public Response map(long predictionId, Form form) {
        return submit(predictionId, form, prediction -> {
            RateLibrary library = libraries.named(prediction.library());
            Fields typed = PredictionForms.aliases(form, library, libraries.aliasesOf(library.name()))
                    .merge(form)
                    .fields(ZoneOffset.UTC);
            IntStream.range(0, PredictionView.MOST_MAPPED)
                    .filter(i -> typed.text("part-" + i) != null)
                    .forEach(i -> Refusal.renaming("part", "part-" + i, () -> {
                        libraries.map(library, typed.text("alias-" + i), typed.text("part-" + i));
                        return i;
                    }));
        });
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

    private Response submit(long id, Form form, Consumer<Prediction> action) {
        // The revision is a hidden field, so a conflict is shown over the whole form.
        return pages.submit(
                form,
                () -> Refusal.renaming("revision", "", () -> {
                    action.accept(predictions.toChange(id, null));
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
