package org.acceptline.tracker.evidence;

import static java.util.Comparator.comparing;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.Ledger;
import org.jspecify.annotations.Nullable;

/** Attaches files and withdraws them. Callers bring the transaction. */
@ApplicationScoped
class AttachmentChanges {
    private static final Set<Kind> TAKE_FILES = Set.of(Kind.SETTINGS, Kind.UNIT, Kind.FAILURE);

    @Inject
    Demonstrations tests;

    @Inject
    Attachments attachments;

    @Inject
    StoredFiles contents;

    /** Gives their ids. The bytes are stored before the test is locked, so that no other writer waits for them. */
    List<Long> attach(long testId, Actor actor, List<NewFile> files) {
        // In one order, so that two requests with the same files cannot each wait for the other.
        files.stream().sorted(comparing(file -> file.entry().sha256())).forEach(contents::keep);
        return tests.change(
                        testId,
                        actor,
                        ledger -> files.stream()
                                .map(file -> log(ledger, file.entry()))
                                .toList())
                .result();
    }

    private long log(Ledger ledger, Entry.Attachment file) {
        Line target = ledger.latest(file.entryId(), null);
        if (!TAKE_FILES.contains(target.kind())) {
            throw Refusal.invalid(
                    "entryId",
                    "Entry #" + target.id() + " is of kind " + target.kind()
                            + ". Attach the file to a failure, a unit or the test, which is entry 1.");
        } else if (target.voided()) {
            throw Refusal.conflict("entryId", "Entry #" + target.id() + " is void, so it takes no attachments.");
        }
        // The same file under the same name is a second tap.
        return attachments.of(ledger.testId(), target.id()).stream()
                .filter(one -> one.file().sha256().equals(file.sha256())
                        && one.file().fileName().equals(file.fileName()))
                .map(AttachedFile::id)
                .findFirst()
                .orElseGet(() -> ledger.add(file));
    }

    /** The bytes stay, since an earlier record may hold them. */
    AttachedFile withdraw(long testId, Actor actor, long id, @Nullable String reason) {
        return tests.change(testId, actor, ledger -> {
                    AttachedFile attached = attachments.withId(testId, id);
                    if (!attached.isWithdrawableBy(actor)) {
                        throw Refusal.forbidden("Only a manager can withdraw what someone else attached.");
                    }
                    ledger.revise(ledger.latest(id, null), null, Texts.paragraph("reason", reason));
                    return attached;
                })
                .result();
    }
}
