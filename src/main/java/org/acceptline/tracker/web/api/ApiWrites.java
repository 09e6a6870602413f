package org.acceptline.tracker.web.api;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.BiFunction;
import org.acceptline.system.web.Api;
import org.acceptline.tracker.corrections.Corrections;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.Ledger;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** Runs an API request against a test's ledger, and answers with the verdict after it. */
@ApplicationScoped
public class ApiWrites {
    /** The ids of the entries that a request made or changed. */
    public record Stored(List<Long> ids, VerdictJson verdict) {}

    /** One entry that a request made or changed. */
    public record StoredOne(long id, VerdictJson verdict) {}

    /** What a correction or an undo left of its entry, and the request that now waits for a manager if one was needed. */
    public record Amended(long id, int revision, @Nullable Long requestId, VerdictJson verdict) {}

    @Inject
    Api api;

    @Inject
    Demonstrations tests;

    public <B> Stored many(long testId, @Nullable B request, BiFunction<Ledger, B, List<Long>> work) {
        return answering(testId, request, work, Stored.class, Stored::new);
    }

    public <B> StoredOne one(long testId, @Nullable B request, BiFunction<Ledger, B, Long> work) {
        return answering(testId, request, work, StoredOne.class, StoredOne::new);
    }

    /** Answers 201, or 202 if a manager has to agree first. */
    public <B> RestResponse<Amended> amending(
            long testId, @Nullable B request, BiFunction<Ledger, B, Corrections.Corrected> work) {
        Amended amended = answering(
                testId,
                request,
                work,
                Amended.class,
                (done, verdict) -> new Amended(done.line().id(), done.line().revision(), done.requestId(), verdict));
        return RestResponse.status(
                amended.requestId() == null ? RestResponse.Status.CREATED : RestResponse.Status.ACCEPTED, amended);
    }

    <B, R, A> A answering(
            long testId,
            @Nullable B request,
            BiFunction<Ledger, B, R> work,
            Class<A> type,
            BiFunction<R, VerdictJson, A> answer) {
        return api.writeOrTry(request, type, body -> {
            Demonstrations.Changed<R> changed = tests.change(testId, api.actor(), ledger -> work.apply(ledger, body));
            return answer.apply(
                    changed.result(),
                    VerdictJson.of(
                            changed.verdict(),
                            Demonstration.withId(testId).settings().zone()));
        });
    }
}
