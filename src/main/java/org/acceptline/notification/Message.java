package org.acceptline.notification;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.UUID;
import org.acceptline.decision.Outcome;
import org.acceptline.demonstration.VerdictChange;
import org.acceptline.demonstration.api.VerdictJson;
import org.acceptline.logbook.Entry;
import org.acceptline.platform.Server;
import org.acceptline.web.Actor;
import org.jspecify.annotations.Nullable;

/** What a webhook is sent, and an e-mail is made from. A trial has no test or verdict. */
record Message(
        String id,
        String type,
        Instant at,
        String by,
        String subject,
        String text,
        String url,
        @Nullable Tested test,
        @Nullable Outcome previous,
        @Nullable VerdictJson verdict) {
    record Tested(long id, String name, @Nullable String programme) {}

    static Message of(VerdictChange change) {
        Entry.Settings settings = change.test().settings();
        VerdictJson verdict = VerdictJson.of(change.verdict(), settings.zone());
        String url = Server.publicAddress() + "/tests/" + change.test().id();
        return new Message(
                UUID.randomUUID().toString(),
                "verdict.changed",
                change.at(),
                change.actor().username(),
                verdict.verdict().word() + ": " + settings.name(),
                "The verdict of " + settings.name() + " changed from "
                        + change.before().word() + " to " + verdict.verdict().word()
                        + ", after an entry by " + change.actor().username() + ".\n\n"
                        + verdict.explanation().summary()
                        + verdict.warnings().stream()
                                .map(warning -> "\n\nWarning: " + warning.message())
                                .collect(joining())
                        + "\n\n" + url,
                url,
                new Tested(change.test().id(), settings.name(), settings.programme()),
                change.before(),
                verdict);
    }

    static Message trial(Actor actor, Instant now) {
        String url = Server.publicAddress() + "/";
        return new Message(
                UUID.randomUUID().toString(),
                "trial",
                now,
                actor.username(),
                "A trial message",
                actor.username() + " sent this to see that it arrives. Changes of verdict will come the same way.\n\n"
                        + url,
                url,
                null,
                null,
                null);
    }
}
