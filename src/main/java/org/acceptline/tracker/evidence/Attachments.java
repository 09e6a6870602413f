package org.acceptline.tracker.evidence;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.system.pdf.Picture;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.log.LogStore;

/** Reads attachments, for pages, reports and records. */
@ApplicationScoped
public class Attachments {
    /** A PDF is made in memory, so its pictures are limited. This is about a hundred photos. */
    private static final int PICTURE_BYTES_A_PDF = 20 << 20;

    /** A picture for the tag {@code pdfPictures}. */
    public record Illustration(long id, String caption, Picture picture) {}

    @Inject
    LogStore logs;

    @Inject
    StoredFiles contents;

    /** All of a test's that stand, oldest first. */
    public List<AttachedFile> of(long testId) {
        return logs.current(testId, Kind.ATTACHMENT).stream()
                .map(AttachedFile::of)
                .toList();
    }

    /** Those of one failure or unit, or with entry 1 of the test itself. */
    public List<AttachedFile> of(long testId, long entryId) {
        return of(testId).stream()
                .filter(one -> one.file().entryId() == entryId)
                .toList();
    }

    /** Whether the log has an attachment, even a withdrawn one. */
    public boolean wereEverMade(long testId) {
        return !logs.after(testId, Set.of(Kind.ATTACHMENT), 0, 1, true).isEmpty();
    }

    /** The pictures among these, upright and scaled, as far as one PDF can hold them. */
    public List<Illustration> pictures(List<AttachedFile> attachments) {
        List<Illustration> pictures = new ArrayList<>();
        Set<String> pictured = withPreviews(attachments);
        long room = PICTURE_BYTES_A_PDF;
        for (AttachedFile one : attachments) {
            if (room > 0 && pictured.contains(one.file().sha256())) {
                Picture picture = contents.preview(one.file().sha256()).orElseThrow();
                pictures.add(new Illustration(one.id(), one.caption(), picture));
                room -= picture.bytes().length;
            }
        }
        return pictures;
    }

    /** Streams a file's bytes. It needs no transaction. */
    public void copy(Entry.Attachment file, OutputStream out) throws IOException {
        contents.copy(file, out);
    }

    Set<String> withPreviews(List<AttachedFile> attachments) {
        return contents.withPreviews(
                attachments.stream().map(one -> one.file().sha256()).toList());
    }

    AttachedFile withId(long testId, long id) {
        Line line = logs.find(Demonstration.withId(testId).id(), id)
                .filter(found -> found.kind() == Kind.ATTACHMENT)
                .orElseThrow(() -> Refusal.notFound("This test has no attachment #" + id + "."));
        if (line.voided()) {
            throw Refusal.notFound("Attachment #" + id + " was withdrawn by " + line.author() + ": " + line.reason());
        }
        return AttachedFile.of(line);
    }
}
