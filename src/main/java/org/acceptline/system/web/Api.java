package org.acceptline.system.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.database.Transactions;
import org.jspecify.annotations.Nullable;

/** Runs the work of an API route in a transaction, honouring Idempotency-Key. */
@ApplicationScoped
public class Api {
    static final String DRY_RUN = "dryRun";
    private static final Pattern MISTYPED_DRY_RUN = Pattern.compile("(?i)(^|&)(dry[-_]?run|dry[-_]run=true)(&|$)");

    @Inject
    CurrentRequest current;

    @Inject
    IdempotentWrites idempotentWrites;

    @Inject
    Transactions transactions;

    @Inject
    ObjectMapper json;

    public Actor actor() {
        return current.actor();
    }

    public <R extends Record> R query(Class<R> type) {
        return current.query().as(type);
    }

    public <T> T read(Supplier<T> work) {
        return transactions.reading(work);
    }

    /** Answers with what {@code work} returns, or with what it returned when this request was first made. */
    public <B, T> T write(@Nullable B request, Class<T> answerType, Function<B, T> work) {
        return writeWithPassword(request, null, answerType, work);
    }

    /** The same, for a body that sets a password. That must be write-only in it, since a quick hash of the rest is stored. */
    public <B, T> T writeWithPassword(
            @Nullable B request, @Nullable String password, Class<T> answerType, Function<B, T> work) {
        if (isDryRun()) {
            throw Refusal.invalid(DRY_RUN, "This route has no dry run, so nothing was done.");
        }
        B body = body(request);
        String key = Http.header(current.request(), "Idempotency-Key");
        if (key.isEmpty()) {
            return transactions.writing(() -> work.apply(body));
        }
        String fingerprint = current.request().request().method() + " "
                + current.request().request().uri() + " " + text(body);
        String answer = idempotentWrites.answer(actor(), key, fingerprint, password, () -> text(work.apply(body)));
        try {
            return json.readValue(answer, answerType);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("A stored answer cannot be read.", e);
        }
    }

    /** The same, but with {@code dryRun=true} in the query it only answers as it would, and stores nothing. */
    public <B, T> T writeOrTry(@Nullable B request, Class<T> answerType, Function<B, T> work) {
        return isDryRun() ? transactions.trying(() -> work.apply(body(request))) : write(request, answerType, work);
    }

    public boolean isDryRun() {
        // Whoever mistypes it means to store nothing.
        if (MISTYPED_DRY_RUN
                .matcher(requireNonNullElse(current.request().request().query(), ""))
                .find()) {
            throw Refusal.invalid(DRY_RUN, "For a dry run, write exactly dryRun=true. Nothing was done.");
        }
        String dryRun = current.request().queryParams().get(DRY_RUN);
        if (dryRun != null && !dryRun.matches("(?i)true|false|")) {
            throw Refusal.invalid(DRY_RUN, "This must be true or false.");
        }
        return Boolean.parseBoolean(dryRun);
    }

    public static <B> B body(@Nullable B request) {
        if (request == null) {
            throw Refusal.invalid("", "The request needs a JSON body.");
        }
        return request;
    }

    private String text(Object value) {
        try {
            return json.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw Refusal.invalid("", "The request holds a value that is out of range.");
        }
    }
}
