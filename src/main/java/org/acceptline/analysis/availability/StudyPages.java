package org.acceptline.analysis.availability;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.formats.tables.NamedColumns;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.FormReader;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.LongCalculation;
import org.acceptline.system.web.Option;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.system.web.TableUpload;
import org.acceptline.tracker.ledger.Demonstration;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

@Path("/availability")
public class StudyPages {
    /** The form for a study, with the sources that it offers. */
    public record Editor(Form form, List<Option> failureSources, List<Option> repairSources) {
        /** The part of the query that says what the study was started from, for another model to keep. */
        public String source() {
            return Stream.of("test", "from")
                    .filter(form::checked)
                    .map(name -> "&" + name + "=" + Http.encode(form.value(name)))
                    .collect(joining());
        }
    }

    record Query(
            Study.@Nullable Kind model,
            @Nullable String from,
            @Nullable Long test) {}

    record Seen(long revision) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance list(List<Studies.Listed> studies, List<Study.Kind> kinds, Editor editor);

        static native TemplateInstance study(
                StudyView view, Editor editor, TransitionForms.@Nullable Shown table, Form removal);
    }

    @Inject
    Pages pages;

    @Inject
    FormReader forms;

    @Inject
    Studies studies;

    @Inject
    RateSources sources;

    @GET
    @RolesAllowed(Role.READS)
    public Response list() {
        Query query = pages.query("page").as(Query.class);
        return pages.show(() -> {
            Form form = StudyForms.blank(requireNonNullElse(query.model(), Study.Kind.SINGLE_UNIT))
                    .with("failure.from", query.from());
            Long testId = query.test();
            if (testId != null) {
                Demonstration test = Demonstration.withId(testId);
                List<String> choices = sources.choicesFor(test);
                form.with("test", testId)
                        .with("name", test.settings().name())
                        .with("failure.from", choices.get(0))
                        .with("repair.from", choices.get(1));
            }
            return page(form.with("from", query.from()));
        });
    }

    @GET
    @Path("{studyId:\\d+}")
    @RolesAllowed(Role.READS)
    @LongCalculation(megabytes = LongCalculation.MARKOV)
    public Response show(long studyId) {
        return pages.show(() -> studyPage(studyId, null));
    }

    @POST
    @RolesAllowed(Role.LOGS)
    @LongCalculation(megabytes = LongCalculation.MARKOV)
    public Response save(Form form) {
        return save(form, id -> StudyForms.read(form, (start, up) -> new Study.Own(null, start, up, null)));
    }

    /** Saves a user's own model. With no new table, a study keeps the one that it has. */
    @POST
    @Path("imports")
    @RolesAllowed(Role.LOGS)
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @LongCalculation(megabytes = LongCalculation.MARKOV)
    public Response saveWithTable(MultipartFormDataInput parts) {
        TableUpload upload = TableUpload.of(parts, forms);
        Form form = upload.form();
        String given = "the table in " + upload.fileName();
        if (!upload.isEmpty()) {
            form.with(StudyForms.TABLE, given);
        }
        return save(form, id -> {
            Study.Own kept = id == null || form.value(StudyForms.TABLE).equals(given)
                    ? null
                    : AvailabilityStudy.withId(id, LockModeType.NONE).study().table();
            return StudyForms.read(
                    form,
                    (start, up) -> kept == null
                            ? Refusal.renaming(
                                    "up",
                                    "table.up",
                                    () -> upload.read(file ->
                                            TransitionFiles.read(file, form.as(NamedColumns.Options.class), start, up)))
                            : new Study.Own(kept.transitions(), start, up, kept.unused()));
        });
    }

    @POST
    @Path("{studyId:\\d+}/transitions")
    @RolesAllowed(Role.LOGS)
    @LongCalculation(megabytes = LongCalculation.MARKOV)
    public Response changeTransitions(long studyId, Form form) {
        return pages.submit(
                form,
                () -> {
                    Study study = AvailabilityStudy.withId(studyId, LockModeType.PESSIMISTIC_WRITE)
                            .study();
                    Study.Own table = study.table();
                    if (table == null) {
                        throw Refusal.conflict("", "This study has no table of its own.");
                    }
                    return "availability/"
                            + studies.replace(studyId, null, study.with(TransitionForms.changed(table, form)));
                },
                refused -> studyPage(studyId, refused));
    }

    @POST
    @Path("{studyId:\\d+}/removal")
    @RolesAllowed(Role.LOGS)
    public Response remove(long studyId, Form form) {
        return pages.submit(
                form,
                () -> Refusal.renaming("revision", "", () -> {
                    studies.remove(studyId, form.as(Seen.class).revision());
                    return "availability";
                }),
                refused -> studyPage(studyId, refused));
    }

    private Response save(Form form, Function<@Nullable Long, Study> asked) {
        return pages.submit(
                form,
                () -> {
                    Long id = form.as(StudyForms.Target.class).studyId();
                    if (id == null) {
                        return "availability/" + studies.create(asked.apply(null));
                    }
                    AvailabilityStudy row = AvailabilityStudy.withId(id, LockModeType.PESSIMISTIC_WRITE);
                    StudyForms.edit(id, row.revision(), row.study()).merge(form);
                    return "availability/" + studies.replace(id, null, asked.apply(id));
                },
                this::page);
    }

    private TemplateInstance page(Form form) {
        Long id = form.as(StudyForms.Target.class).studyId();
        return id == null
                ? Templates.list(studies.all(), List.of(Study.Kind.values()), editor(form))
                : studyPage(id, form);
    }

    private TemplateInstance studyPage(long id, @Nullable Form sent) {
        StudyView view = studies.view(id);
        return Templates.study(
                view,
                editor(StudyForms.edit(id, view.revision(), view.results().study())
                        .form(sent)),
                view.transitions().isEmpty() ? null : TransitionForms.shown(view, pages.query("search"), sent),
                Form.named("removal").unless(sent));
    }

    private Editor editor(Form form) {
        return new Editor(
                form,
                including(form.value("failure.from"), sources.offered(false)),
                including(form.value("repair.from"), sources.offered(true)));
    }

    /** A study's source stays on offer when it is no longer among the latest. */
    private static List<Option> including(String chosen, List<Option> offered) {
        return chosen.isEmpty()
                        || offered.stream().anyMatch(option -> option.value().equals(chosen))
                ? offered
                : Stream.concat(
                                offered.stream(),
                                Stream.of(new Option(
                                        chosen,
                                        chosen.startsWith("prediction")
                                                ? "An earlier report of a prediction"
                                                : "As before")))
                        .toList();
    }
}
