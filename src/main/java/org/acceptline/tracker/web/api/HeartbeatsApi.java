package org.acceptline.tracker.web.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.DryRun;
import org.acceptline.system.web.Limits;
import org.acceptline.system.web.Required;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.rig.Heartbeats;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tests/{id}")
@Tag(name = "Rigs")
public class HeartbeatsApi {
    @Required({"unit", "running"})
    record Heartbeat(
            @Nullable String unit,

            @Schema(format = "date-time", description = "Default now") @Nullable
            String at,

            @Nullable Boolean running,

            @Schema(description = "In a test of usage: what the unit's counter shows")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            BigDecimal counter) {}

    /** {@code late} is how many beats were no newer than their unit's last. */
    record Received(int taken, int late, VerdictJson verdict) {}

    @Inject
    ApiWrites writes;

    @POST
    @Path("heartbeats")
    @RolesAllowed(Role.LOGS)
    @ResponseStatus(201)
    @Operation(
            summary = "Say whether units are running, all or none",
            description =
                    "Time counts from a beat that says running to the unit's next, unless the gap is longer than the test's longestGapMinutes. Beats may come late, twice and in any order.")
    @DryRun
    public Received beat(long id, @Nullable List<@Nullable Heartbeat> request) {
        return writes.answering(
                id,
                request,
                this::receive,
                Received.class,
                (taken, verdict) -> new Received(taken, Api.body(request).size() - taken, verdict));
    }

    private int receive(Ledger ledger, List<@Nullable Heartbeat> sent) {
        if (sent.isEmpty()) {
            throw Refusal.invalid("heartbeats", "Send at least one beat.");
        }
        if (sent.size() > Limits.BATCH_ENTRIES) {
            throw Refusal.tooLarge(
                    "heartbeats", "A batch holds at most " + Words.count(Limits.BATCH_ENTRIES, "beat") + ".");
        }
        IntFunction<String> name = index -> "heartbeats[" + index + "]";
        List<String> serials = IntStream.range(0, sent.size())
                .mapToObj(i -> Refusal.under(
                        name.apply(i),
                        () -> Texts.name("unit", Texts.present("", sent.get(i)).unit())))
                .toList();
        // The live verdict reads the beating units anyway, and most beats are theirs.
        ledger.units().beating();
        ledger.units().prefetch(serials);
        List<Heartbeats.Beat> beats = IntStream.range(0, sent.size())
                .mapToObj(i -> Refusal.under(name.apply(i), () -> read(ledger, requireNonNull(sent.get(i)))))
                .toList();
        return new Heartbeats(ledger).receive(beats, name);
    }

    private static Heartbeats.Beat read(Ledger ledger, Heartbeat beat) {
        return new Heartbeats.Beat(
                ledger.units().named("unit", beat.unit()),
                ledger.nowOr(UnitsApi.instant("at", beat.at())),
                Texts.present("running", beat.running()),
                beat.counter());
    }
}
