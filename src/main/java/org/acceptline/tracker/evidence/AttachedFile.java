package org.acceptline.tracker.evidence;

import java.time.Instant;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Line;
import org.acceptline.system.web.Actor;

/**
 * An attachment that stands.
 *
 * @param id its entry in the log
 */
public record AttachedFile(long id, Entry.Attachment file, String author, Instant attachedAt) {
    public static AttachedFile of(Line line) {
        return new AttachedFile(line.id(), line.as(Entry.Attachment.class), line.author(), line.recordedAt());
    }

    public String caption() {
        return "#" + id + " " + file.fileName() + (file.description() == null ? "" : ": " + file.description());
    }

    boolean isWithdrawableBy(Actor actor) {
        return actor.isManager() || (actor.isTester() && actor.username().equals(author));
    }
}
