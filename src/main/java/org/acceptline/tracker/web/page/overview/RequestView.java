package org.acceptline.tracker.web.page.overview;

import java.util.List;
import java.util.Optional;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Request;
import org.acceptline.tracker.ledger.ChangeRequests;
import org.acceptline.tracker.web.page.TestForms;
import org.jspecify.annotations.Nullable;

/**
 * A waiting request, with all that a manager needs to answer it.
 *
 * @param entry what the entry that it is about says now
 * @param differences what approving would change in it; empty for a void
 *
 */
public record RequestView(
        Line line, Request request, String summary, String entry, List<Describer.Difference> differences) {
    /** Empty if a line has been spoilt: the page must still open, to report that. */
    static Optional<RequestView> of(Line line, Line target, Describer describer) {
        Request request = line.as(Request.class);
        Entry present = target.readableEntry().orElse(null);
        Entry wanted = request.replacing(present);
        return present == null && !target.voided()
                ? Optional.empty()
                : Optional.of(new RequestView(
                        line,
                        request,
                        describer.summary(request),
                        present == null ? "It is void." : describer.factsText(present),
                        wanted == null || request.adds() ? List.of() : describer.differences(present, wanted)));
    }

    public boolean isUndo() {
        return request.batch() != null && request.batch().backTo() != null;
    }

    public String asker() {
        return ChangeRequests.asker(line);
    }

    public @Nullable String effect() {
        return request.effect() == null ? null : Describer.effect(request.effect());
    }

    /** Approving confirms the reversal that is shown, if that is still what it comes to. */
    public @Nullable String confirmation() {
        Request.Effect effect = request.effect();
        return effect == null ? null : TestForms.confirmation(effect.from(), effect.to());
    }
}
