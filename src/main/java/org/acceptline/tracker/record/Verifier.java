package org.acceptline.tracker.record;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.FirstLogged;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.decision.Warning;
import org.acceptline.core.logbook.BrokenLog;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.FirstLog;
import org.acceptline.core.logbook.HistoryAudit;
import org.acceptline.core.logbook.HoursAudit;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.MidTestChanges;
import org.acceptline.core.logbook.Replay;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.logbook.VerdictHistory;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.system.host.CommandFailure;
import org.jspecify.annotations.Nullable;

/** The verify command: checks a JSON record, or its ZIP, with nothing but the file. */
public final class Verifier {
    private final Replay replay = new Replay();
    private final HistoryAudit audit = new HistoryAudit(replay);
    private final FirstLog firstLog = new FirstLog(replay);
    private @Nullable String logProblem;

    private Verifier() {}

    /** What was verified, in a few lines. Anything wrong is a {@link CommandFailure} that says what. */
    public static String verify(Path file, @Nullable String fingerprint) {
        return examine(file, fingerprint).report();
    }

    static Verified examine(Path file, @Nullable String fingerprint) {
        try (GivenRecord given = new GivenRecord(file);
                InputStream json = given.json()) {
            return new Verifier().check(given, json, fingerprint);
        } catch (com.fasterxml.jackson.core.io.JsonEOFException e) {
            throw failed("The file is cut short: it ends in the middle of the JSON.");
        } catch (JsonProcessingException | CharConversionException e) {
            String cause = e instanceof JsonProcessingException json
                    ? json.getOriginalMessage()
                    : String.valueOf(e.getMessage());
            throw failed(
                    cause.contains("end-of-input")
                            ? "The file is cut short: it ends in the middle of the JSON."
                            : "This is not an Acceptline JSON record ("
                                    + cause.lines().findFirst().orElse("") + "). Verify the .json or the .zip export.");
        } catch (IOException e) {
            throw failed(CommandFailure.cannotRead(file, e));
        } catch (BrokenLog | IllegalArgumentException e) {
            throw failed(String.valueOf(e.getMessage()));
        }
    }

    private Verified check(GivenRecord given, InputStream json, @Nullable String fingerprint) throws IOException {
        RecordFile.Envelope envelope = RecordFile.read(json, this::follow);
        ObjectNode members = envelope.head();
        if (!members.path("format").asText().equals(RecordHead.FORMAT)) {
            throw failed("This is not an Acceptline record: its format is not " + RecordHead.FORMAT + ".");
        }
        if (members.path("formatVersion").asInt() > RecordHead.VERSION) {
            throw failed("This record says it has format version " + members.path("formatVersion")
                    + ", which needs a newer Acceptline.");
        }
        if (envelope.signature() == null) {
            throw failed("This record is not signed: it is a draft, or its signature was removed.");
        }
        if (!new SigningKey(members.path("publicKey").asText())
                .signed(CanonicalJson.of(members), envelope.signature())) {
            throw failed("The signature does not match: the record was changed after it was signed.");
        }
        RecordHead head = envelope.parsedHead();
        if (fingerprint != null) {
            requireKey(fingerprint.replaceAll("[\\s:]", ""), head);
        }
        Verdict verdict = checkLog(head);
        Signature signing = requireNonNull(head.signing());
        List<WitnessStatement> witnesses =
                WitnessStatement.checked(envelope, new SigningKey(requireNonNull(head.publicKey())));
        String evidence =
                Verified.linesOn(head, witnesses, given.checkAttachments(replay.current(Entry.Attachment.class)));
        String report = String.join(
                "\n",
                "Verified: record " + head.number() + ", " + head.settings().name(),
                "Signature:       valid; signed by " + signing.signer() + " at " + head.madeAt(),
                "Log:             " + Words.count(head.logLength(), "line") + ", hash chain intact",
                "Replayed to:     " + head.result().figures().text() + criteria(verdict) + shown(verdict)
                        + uncounted(head, verdict) + acceleration(head),
                "History:         " + history(head) + asFirstLogged(verdict),
                "Decision:        " + signing.decision().words() + warnings(head)
                        + (signing.waiver() == null ? "" : "\nWaiver:          " + oneLine(signing.waiver()))
                        + retest(head) + evidence,
                "Key fingerprint: " + head.fingerprint(),
                fingerprint != null
                        ? "That is the key that was asked for."
                        : "Anyone can make a key. Compare this one with the issuer's, or pass --fingerprint.");
        return new Verified(head, witnesses, report);
    }

    private static void requireKey(String fingerprint, RecordHead head) {
        if (!fingerprint.matches("\\p{XDigit}{64}")) {
            throw failed(
                    "Give --fingerprint all 64 of its hexadecimal digits. A part could be matched by a made-up key.");
        } else if (!fingerprint.equalsIgnoreCase(head.fingerprint())) {
            throw failed("The record is signed by another key, with fingerprint " + head.fingerprint() + ".");
        }
    }

    private static String criteria(Verdict verdict) {
        return verdict.scores().stream()
                .map(score -> indented(score.result() + ": " + score.term() + " " + score.progress() + "."))
                .collect(joining());
    }

    private static String shown(Verdict verdict) {
        String shown = Assessment.shown(verdict);
        return shown == null ? "" : indented(shown);
    }

    private String asFirstLogged(Verdict verdict) {
        FirstLogged first = firstLog.judge(verdict);
        return first == null
                ? ""
                : "\nFirst logged:    " + oneLine(first.text())
                        + first.changes().stream().map(Verifier::indented).collect(joining());
    }

    /** The failures that the verdict leaves out, and that a reader would ask about. */
    private String uncounted(RecordHead head, Verdict verdict) {
        String later = Explanation.of(verdict, head.settings().zone()).laterFailures();
        String burnIn = new RecordTerms(head, replay, verdict, List.of(), new MidTestChanges()).burnIn();
        return (later == null ? "" : indented(later)) + (burnIn == null ? "" : "\nBurn-in:         " + oneLine(burnIn));
    }

    private static String acceleration(RecordHead head) {
        Acceleration model = head.settings().acceleration();
        return model == null
                ? ""
                : "\nAcceleration:    " + oneLine(model.text())
                        + indented("The replay takes each run's factor as it is stored. "
                                + Hours.plain(head.result().figures().hours()).toPlainString() + " h were really run.");
    }

    private static String retest(RecordHead head) {
        TestSettings.Retest retest = head.settings().retest();
        return retest == null ? "" : "\nRetest:          " + oneLine(retest.text());
    }

    private String history(RecordHead head) {
        List<VerdictHistory.Item> changes = replay.history().items();
        long without = head.linesWithoutHistory();
        if (without >= head.logLength() - 1 && changes.isEmpty()) {
            return "none; this log is from before changes of verdict were kept";
        }
        return Words.count(changes.size(), "change") + " of verdict, as the log gives"
                + (without == 0 ? "" : "; kept only after line " + without)
                + changes.stream()
                        .map(one -> indented(one.change().from().verdict().word() + " to "
                                + one.change().to().text() + (one.change().reversal() ? ", a reversal," : "") + " on "
                                + one.line().recordedAt() + " by " + one.byWhomAndHow()))
                        .collect(joining());
    }

    private static String warnings(RecordHead head) {
        return head.warningsTold().stream()
                .map(warning -> "\nWarning:         " + oneLine(warning))
                .collect(joining());
    }

    private static String indented(String text) {
        return "\n                 " + oneLine(text);
    }

    /** A reason that someone typed must not be able to pass for a line of this report. */
    static String oneLine(String text) {
        return text.replaceAll("\\s*[\\p{Cc}\\p{Zl}\\p{Zp}]+\\s*", " ");
    }

    /** A broken log is reported only once the file is known to be a record at all. */
    private void follow(JsonNode line) {
        try {
            if (logProblem == null) {
                Line next = Line.parse(line);
                Entry before = replay.entry(next.id());
                audit.add(next);
                firstLog.follow(next, before);
            }
        } catch (BrokenLog e) {
            logProblem = e.getMessage();
        }
    }

    private Verdict checkLog(RecordHead head) {
        if (logProblem != null) {
            throw failed(logProblem);
        }
        if (replay.length() != head.logLength()) {
            throw failed("The log has " + Words.count(replay.length(), "line") + ", but " + head.logLength()
                    + " were signed.");
        }
        if (!replay.head().equals(head.logHead())) {
            throw failed("The log is not the one that was signed: its last hash differs.");
        }
        if (!CanonicalJson.of(replay.settings()).equals(CanonicalJson.of(head.settings()))) {
            throw failed("The settings in the record are not those in its log.");
        }
        Signature signing = head.signing();
        if (signing == null || !signing.equals(replay.current(Signature.class).get(head.logLength()))) {
            throw failed("The log does not end with the signature that the record states.");
        }
        HoursAudit.check(replay);
        Verdict verdict = replay.verdict();
        RecordHead.Figures replayed = RecordHead.Figures.of(verdict);
        if (!CanonicalJson.of(replayed).equals(CanonicalJson.of(head.result().figures()))) {
            throw failed("The record states " + head.result().figures().fullText() + ", but its log gives "
                    + replayed.fullText() + ".");
        }
        audit.finish(head.linesWithoutHistory());
        if (isReversed(verdict.warnings()) && !(isReversed(head.result().warnings()) && signing.remarks() != null)) {
            throw failed(
                    "Its log has a reversal of the verdict, and the record lacks the warning or the remarks on it.");
        }
        Signature.Conclusion decision = signing.decision();
        if (verdict.lacksACondition() && decision == Signature.Conclusion.ACCEPT && signing.waiver() == null) {
            throw failed("Its log lacks a condition of the contract, and the record accepts it with no waiver.");
        }
        if (!Signing.conclusionsFor(replayed.verdict()).contains(decision)) {
            throw failed("The record is signed as " + decision + ", which its verdict " + replayed.verdict()
                    + " does not allow.");
        }
        return verdict;
    }

    private static boolean isReversed(List<Warning> warnings) {
        return warnings.stream().anyMatch(warning -> warning.code() == Warning.Code.VERDICT_CHANGED);
    }

    private static CommandFailure failed(String why) {
        return new CommandFailure("NOT VERIFIED. " + why);
    }
}
