package org.acceptline.tracker.waiting;

import io.quarkus.qute.TemplateInstance;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.ErrorResponse;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Pages;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.web.page.FormDetour;
import org.acceptline.tracker.web.page.TestForms;

/** Takes the forms that a device's queue sends. Each is logged or else kept, so that the device can always go on. */
@ApplicationScoped
class QueuedForms implements FormDetour {
    private static final String QUEUED = "X-Queued";
    private static final String OTHER_AGE = "X-Other-Age-Millis";

    /** Rolls the write back and passes {@link Pages}, which would show a refusal to nobody. */
    private static final class NotLogged extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient List<Problem> problems;

        NotLogged(List<Problem> problems) {
            super(null, null, false, false);
            this.problems = problems;
        }
    }

    @Inject
    CurrentRequest current;

    @Inject
    Pages pages;

    @Inject
    Clock clock;

    @Inject
    WaitingEntries entries;

    @Inject
    SettledForms settling;

    @Override
    public Optional<Response> take(long testId, Form form, Write write, Function<Form, TemplateInstance> again) {
        if (settling.takes(write)) {
            return Optional.of(Response.noContent().build());
        }
        String route = current.request().normalizedPath().replaceFirst("^/tests/\\d+/", "");
        if (Http.header(current.request(), QUEUED).isEmpty()
                || QueuedAction.at(route).isEmpty()) {
            return Optional.empty();
        }
        Instant made = clock.instant().minus(current.formAge()).truncatedTo(ChronoUnit.MILLIS);
        QueuedFields told = new QueuedFields(route, valuesOf(form));
        // Both have the form's one key, so however often it is sent, only one of them happens, and once.
        try {
            return Optional.of(pages.submit(form, () -> log(testId, told, write, made), again));
        } catch (NotLogged refused) {
            return Optional.of(pages.submit(
                    form,
                    () -> entries.keep(testId, pages.actor(), told, refused.problems, made)
                            .path(),
                    again));
        }
    }

    /** Whoever settles it has to confirm a reversal for themselves. */
    private static Map<String, String> valuesOf(Form form) {
        Map<String, String> values = new LinkedHashMap<>(form.publicValues());
        values.keySet().removeAll(List.of("once", Form.REVERSAL));
        return values;
    }

    private String log(long testId, QueuedFields told, Write write, Instant made) {
        try {
            askWhenItWasMade(testId, told, made);
            return write.asOf(made, !told.isBeyondDoubt()).path();
        } catch (Refusal refusal) {
            throw new NotLogged(
                    refusal.problems().stream().map(QueuedForms::forLater).toList());
        } catch (RuntimeException fault) {
            // Any other status passes, and the device tries again. A fault of ours would hold its queue up for good.
            if (ErrorResponse.of(fault).status() != 500) {
                throw fault;
            }
            throw new NotLogged(List.of(new Problem("", "The server failed to log it. Its own log has the cause.")));
        }
    }

    private void askWhenItWasMade(long testId, QueuedFields told, Instant made) {
        String otherAge = Http.header(current.request(), OTHER_AGE);
        if (otherAge.matches("\\d{1,13}") && !told.isDated()) {
            ZoneId zone = Demonstration.withId(testId).settings().zone();
            throw Refusal.ambiguous(
                    QueuedFields.MADE_AT,
                    "The device's clock was changed. When was this entered?",
                    Stream.of(made, clock.instant().minusMillis(Long.parseLong(otherAge)))
                            .map(at -> new Problem.Choice(Words.localTime(at, zone), at.toString()))
                            .toList());
        }
    }

    /** As it should read to someone who has pressed nothing yet, and has serials where the form had ids. */
    private static Problem forLater(Problem problem) {
        return new Problem(
                problem.field().equals(QueuedFields.UNIT) ? QueuedFields.UNITS : problem.field(),
                problem.message().replace(TestForms.NOT_STORED, ""),
                problem.choices().stream()
                        .map(choice ->
                                new Problem.Choice(choice.label().replace(TestForms.PRESS_AGAIN, ""), choice.value()))
                        .toList());
    }
}
