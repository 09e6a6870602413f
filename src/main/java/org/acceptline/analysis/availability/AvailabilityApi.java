package org.acceptline.analysis.availability;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.acceptline.analysis.tools.StrayOptions;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.markov.Model;
import org.acceptline.core.markov.MonitoredStandby;
import org.acceptline.core.markov.Rates;
import org.acceptline.core.markov.Transitions;
import org.acceptline.formats.tables.NamedColumns;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.Created;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Listing;
import org.acceptline.system.web.LongCalculation;
import org.acceptline.system.web.QueryOptions;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@Tag(name = "Availability")
public class AvailabilityApi {
    @Required("transitions")
    record ChainRequest(
            @Nullable List<Transitions.Transition> transitions,
            @Nullable Object start,
            @Nullable List<Object> up,
            @Nullable List<Double> hours) {}

    /** An infinite mean time is null, and is said to be infinite. */
    record LongTerm(
            double limit,
            double downtimeHoursPerYear,
            @Nullable Double meanHoursToDown,
            boolean meanHoursToDownIsInfinite) {
        static LongTerm of(Model.Limit limit, double meanHours) {
            return new LongTerm(
                    limit.availability(),
                    limit.downtimeHoursPerYear(),
                    Double.isFinite(meanHours) ? meanHours : null,
                    !Double.isFinite(meanHours));
        }
    }

    record ChainAnswer(
            List<Double> availability, @JsonUnwrapped LongTerm longTerm) {}

    record StandbyRequest(
            MonitoredStandby.Element.@Nullable Input main,
            MonitoredStandby.Element.@Nullable Input monitor,
            MonitoredStandby.Switch.@Nullable Input unitSwitch,
            MonitoredStandby.Switch.@Nullable Input modeSwitch,
            MonitoredStandby.Switch.@Nullable Input automatic,
            @Nullable Double recoveryRate,
            @Nullable Boolean asPrinted,
            @Nullable List<Double> hours) {}

    record StandbyAnswer(
            List<Double> prime,
            List<Double> any,
            double primeLimit,
            double anyLimit,
            List<MonitoredStandby.Weighted> weights) {}

    record Detail(
            long id,
            long revision,
            Study study,
            List<Double> hours,
            List<Double> availability,
            @JsonUnwrapped LongTerm longTerm,
            @Nullable List<Double> prime,
            @Nullable Double primeLimit,
            List<Results.Outage> downtime,
            List<MonitoredStandby.Weighted> weights,

            @Schema(description = "What was given and is not used, or may be a mistake")
            List<String> notes) {}

    record Upload(
            @Nullable String name,
            @Nullable Double horizonHours,
            @Nullable String start,
            @Typed(As.IS) String up,
            @Typed(As.INLINE) NamedColumns.Options options) {}

    record Seen(@Nullable Long revision) {}

    @Inject
    Api api;

    @Inject
    CurrentRequest current;

    @Inject
    Studies studies;

    @POST
    @Path("calculations/markov")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Give a Markov chain's availability over time, its limit and its mean time to go down")
    @LongCalculation(megabytes = LongCalculation.MARKOV)
    public ChainAnswer markov(@Nullable ChainRequest request) {
        ChainRequest body = Api.body(request);
        double[] hours = Rates.times(body.hours());
        Model.Answer answer =
                Transitions.model(body.transitions(), body.start(), body.up()).answer(hours);
        return new ChainAnswer(boxed(answer.availability()), LongTerm.of(answer.limit(), answer.meanHoursToDown()));
    }

    @POST
    @Path("calculations/monitored-standby")
    @RolesAllowed(Role.READS)
    @Operation(
            summary = "Solve Kerr's 54 states",
            description = "With automatic, it also sweeps the weight between that detector and modeSwitch.")
    @LongCalculation
    public StandbyAnswer standby(@Nullable StandbyRequest request) {
        StandbyRequest body = Api.body(request);
        double[] hours = Rates.times(body.hours());
        MonitoredStandby system = new Study.Standby(
                        body.monitor(), body.unitSwitch(), body.modeSwitch(), null, body.recoveryRate(), null)
                .around(MonitoredStandby.Element.of("main", body.main()));
        boolean asPrinted = Boolean.TRUE.equals(body.asPrinted());
        Model prime = system.prime(asPrinted);
        Model any = system.any();
        return new StandbyAnswer(
                boxed(prime.availability(hours)),
                boxed(any.availability(hours)),
                prime.limit().availability(),
                any.limit().availability(),
                body.automatic() == null
                        ? List.of()
                        : system.sweep(MonitoredStandby.Switch.of("automatic", body.automatic()), asPrinted));
    }

    @GET
    @Path("availability-studies")
    @RolesAllowed(Role.READS)
    @Operation(summary = "List the availability studies")
    public Listing<Studies.Listed> list() {
        return api.read(() -> Listing.whole(studies.all()));
    }

    @POST
    @Path("availability-studies")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(
            summary = "Save a study",
            description = "The model is single-unit, k-out-of-n, monitored-standby or transitions.")
    @LongCalculation(megabytes = LongCalculation.MARKOV)
    public Created create(@Nullable Study request) {
        return api.write(request, Created.class, body -> new Created(studies.create(body)));
    }

    @POST
    @Path("availability-studies/imports")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Consumes(MediaType.APPLICATION_OCTET_STREAM)
    @Operation(
            summary = "Save a study from a file of transitions",
            description =
                    "The query takes name, start, up (between commas), horizonHours, sheet, encoding and decimalMark. Without up, the file's column up says whether each from state is up.")
    @LongCalculation
    @QueryOptions(Upload.class)
    public Created importTable(InputStream body) {
        Upload query = api.query(Upload.class);
        try (ReceivedFile file = ReceivedFile.from("transitions", body)) {
            return api.write(
                    file.sha256(),
                    Created.class,
                    hash -> new Created(studies.create(new Study(
                            query.name(),
                            Study.Kind.TRANSITIONS.toString(),
                            query.horizonHours(),
                            null,
                            null,
                            null,
                            null,
                            TransitionFiles.read(
                                            file.path(), query.options(), query.start(), StudyForms.states(query.up()))
                                    .noting(StrayOptions.in(current, Upload.class, "dateOrder")),
                            null))));
        }
    }

    @PUT
    @Path("availability-studies/{studyId:\\d+}")
    @RolesAllowed(Role.LOGS)
    @Operation(
            summary = "Replace a study, and take its rates afresh",
            description = "With revision in the query, a stale change is refused.")
    @LongCalculation(megabytes = LongCalculation.MARKOV)
    @QueryOptions(Seen.class)
    public Created replace(long studyId, @Nullable Study request) {
        return api.write(
                request,
                Created.class,
                body -> new Created(
                        studies.replace(studyId, api.query(Seen.class).revision(), body)));
    }

    @GET
    @Path("availability-studies/{studyId:\\d+}")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Show a study and its results")
    @LongCalculation(megabytes = LongCalculation.MARKOV)
    public Detail show(long studyId) {
        StudyView view = api.read(() -> studies.view(studyId));
        Results results = view.results();
        List<List<Double>> curves =
                results.curves().values().stream().map(AvailabilityApi::boxed).toList();
        return new Detail(
                studyId,
                view.revision(),
                results.study(),
                boxed(results.hours()),
                curves.get(0),
                LongTerm.of(results.limit(), results.meanHoursToDown()),
                curves.size() > 1 ? curves.get(1) : null,
                results.primeLimit(),
                results.outages(),
                results.sweep(),
                results.notes());
    }

    @GET
    @Path("availability-studies/{studyId:\\d+}.{format:csv|xlsx}")
    @RolesAllowed(Role.READS)
    @Operation(summary = "Export a study: its curve as CSV, or all of it as a workbook")
    @LongCalculation(megabytes = LongCalculation.MARKOV)
    public Response export(long studyId, String format) {
        return api.read(() -> studies.view(studyId)).export(format);
    }

    @DELETE
    @Path("availability-studies/{studyId:\\d+}")
    @RolesAllowed(Role.LOGS)
    @Operation(summary = "Delete a study", description = "With revision in the query, it is kept if it has changed.")
    @QueryOptions(Seen.class)
    public Created remove(long studyId) {
        return api.write(studyId, Created.class, id -> {
            studies.remove(id, api.query(Seen.class).revision());
            return new Created(id);
        });
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
