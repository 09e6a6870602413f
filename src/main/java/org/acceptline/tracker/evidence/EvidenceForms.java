package org.acceptline.tracker.evidence;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.ledger.Demonstration;
import org.jspecify.annotations.Nullable;

/** Fills the tag {@code evidence}, which reaches it as {@code cdi:evidence}, so a page needs to know nothing of it. */
@ApplicationScoped
@Named("evidence")
public class EvidenceForms {
    /** Below this server's root, so that a form cannot lead to another site. */
    private static final Pattern LOCAL = Pattern.compile("\\w[\\w/-]*(\\?[\\w%=&.+*-]*)?");

    @Inject
    Attachments attachments;

    @Inject
    CurrentRequest current;

    /** A Number, since a template's literal is an Integer. */
    public EvidenceView of(Demonstration test, Number entryId) {
        // A page that shows a refused form is at that form's address, which cannot be gone back to.
        boolean asked = current.request().request().method().name().equals("GET");
        return of(
                test,
                entryId.longValue(),
                asked ? current.request().normalizedPath().substring(1) : "",
                null);
    }

    EvidenceView of(Demonstration test, long entryId, String back, @Nullable Form sent) {
        List<AttachedFile> found = attachments.of(test.id(), entryId);
        Set<String> pictured = attachments.withPreviews(found);
        return new EvidenceView(
                test,
                entryId,
                found.stream()
                        .map(one -> new EvidenceView.Item(
                                one, pictured.contains(one.file().sha256())))
                        .toList(),
                current.actor().isTester() && test.isOpen(),
                back(test.id(), entryId, back),
                Form.named("attach-" + entryId).unless(sent));
    }

    /** The page that was asked for if it is one of ours, and otherwise the entry's own. */
    static String back(long testId, long entryId, String wanted) {
        return LOCAL.matcher(wanted).matches() ? wanted : "tests/" + testId + "/entries/" + entryId;
    }
}
