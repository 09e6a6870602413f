package org.acceptline.tracker.notification;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.system.startup.Server;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.ProgrammeChanged;
import org.acceptline.tracker.ledger.VerdictChanged;
import org.acceptline.tracker.ledger.VerdictDue;
import org.acceptline.tracker.record.DissentChanged;
import org.acceptline.tracker.record.WitnessStatement;
import org.acceptline.tracker.web.api.VerdictJson;
import org.jspecify.annotations.Nullable;

/** What a webhook is sent, and an e-mail is made from. A trial and a weekly mail have no test or verdict, and a point that is passed has no author. */
record Message(
        String id,
        String type,
        Instant at,
        @Nullable String by,
        String subject,
        String text,
        String url,
        @Nullable Tested test,
        @Nullable Outcome previous,
        @Nullable VerdictJson verdict) {
    record Tested(long id, String name, @Nullable String programme, String measure) {}

    static Message of(VerdictChanged change) {
        String name = change.test().settings().name();
        Verdict verdict = change.verdict();
        String by = change.actor().username();
        return about(
                change.test(),
                verdict,
                "verdict.changed",
                change.at(),
                by,
                change.before(),
                verdict.outcome().word() + ": " + name,
                "The verdict of " + name + " changed from " + change.before().word() + " to "
                        + verdict.outcome().word() + ", after an entry by " + by + ".\n\n"
                        + explained(change.test(), verdict));
    }

    static Message of(VerdictDue due) {
        String name = due.test().settings().name();
        Verdict live = due.verdict().leading();
        boolean running = due.verdict().hasRunningUnits();
        return about(
                due.test(),
                due.verdict(),
                "verdict.live",
                due.at(),
                null,
                due.verdict().outcome(),
                live.outcome().word() + (running ? ", and still running: " : " by the clock: ") + name,
                (running ? "With the " + live.measure().word() + " of its running units" : "By the clock alone")
                        + ", the verdict of " + name + " is now "
                        + live.outcome().word()
                        + (running ? ". Stop or confirm them to log it." : ". The next entry or the signature logs it.")
                        + "\n\n" + explained(due.test(), live));
    }

    static Message of(DissentChanged change) {
        WitnessStatement said = change.statement();
        String name = change.test().settings().name();
        String record = "record " + said.record() + " of " + name;
        return about(
                change.test(),
                change.verdict(),
                said.dissents() ? "record.dissent" : "record.dissent-withdrawn",
                said.madeAt(),
                said.username(),
                change.verdict().outcome(),
                (said.dissents() ? "Dissent: " : "Dissent withdrawn: ") + name,
                said.witness()
                        + (said.dissents() ? " dissents from " + record : " has now countersigned " + record)
                        + ". The signed decision stands."
                        + (said.reason() == null ? "" : "\n\n" + said.reason()));
    }

    private static String explained(Demonstration test, Verdict verdict) {
        Explanation explanation = Explanation.of(verdict, test.settings().zone());
        return explanation.summary()
                + (explanation.laterFailures() == null ? "" : " " + explanation.laterFailures())
                + verdict.scores().stream()
                        .map(score -> "\n" + score.result() + ": " + score.progress() + ".")
                        .collect(joining())
                + verdict.warnings().stream()
                        .map(warning -> "\n\nWarning: " + warning.told(test.isSigned()))
                        .collect(joining());
    }

    private static Message about(
            Demonstration test,
            Verdict verdict,
            String type,
            Instant at,
            @Nullable String by,
            Outcome previous,
            String subject,
            String text) {
        TestSettings settings = test.settings();
        String url = Server.publicAddress() + "/tests/" + test.id();
        return new Message(
                UUID.randomUUID().toString(),
                type,
                at,
                by,
                subject,
                text + "\n\n" + url,
                url,
                new Tested(
                        test.id(),
                        settings.name(),
                        settings.programme(),
                        settings.measure().word()),
                previous,
                VerdictJson.of(verdict, settings.zone()));
    }

    /** It names the test as its old programme knew it, and says nothing of where it went or how it stands. */
    static Message of(ProgrammeChanged moved, TestSettings before) {
        String by = moved.actor().username();
        return new Message(
                UUID.randomUUID().toString(),
                "programme.left",
                moved.at(),
                by,
                "Moved out of " + moved.from() + ": " + before.name(),
                by + " moved " + before.name() + " out of the programme " + moved.from()
                        + ". You will not be told of its verdict any more.",
                Server.publicAddress() + "/",
                new Tested(
                        moved.test().id(),
                        before.name(),
                        moved.from(),
                        before.measure().word()),
                null,
                null);
    }

    /** The body of a weekly mail, with a paragraph for each test. */
    static Message status(String subject, List<String> paragraphs, Instant now) {
        return new Message(
                UUID.randomUUID().toString(),
                "status.weekly",
                now,
                null,
                subject,
                String.join("\n\n", paragraphs) + "\n\nEach test's status report is attached.",
                Server.publicAddress() + "/",
                null,
                null,
                null);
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
