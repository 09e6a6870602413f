package org.acceptline.tracker.web.page;

import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.acceptline.system.web.Form;
import org.jspecify.annotations.Nullable;

/** Takes over the forms whose user is no longer before them, and so cannot be shown a refusal. */
public interface FormDetour {
    /**
     * What a form stored.
     *
     * @param path where it leads
     * @param since the length of the log before it
     * @param upTo the length after it
     * @param undoable the number by which it can be undone, if it can
     */
    record Written(
            String path, long since, long upTo, @Nullable Long undoable) {}

    /** A form's write, for the caller's transaction. An empty time in it means {@code made}. */
    @FunctionalInterface
    interface Write {
        Written asOf(Instant made, boolean asksAboutDoubts);
    }

    /** Empty for a form that takes the usual way. */
    Optional<Response> take(long testId, Form form, Write write, Function<Form, TemplateInstance> again);
}
