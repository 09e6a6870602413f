package org.acceptline.tracker.evidence;

import java.util.List;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Http;
import org.acceptline.tracker.ledger.Demonstration;

/**
 * An entry's attachments as a page shows them.
 *
 * @param back the page that its forms lead back to
 */
public record EvidenceView(
        Demonstration test, long entryId, List<Item> items, boolean takesFiles, String back, Form form) {
    public record Item(AttachedFile attached, boolean pictured) {}

    public String path() {
        return "tests/" + test.id();
    }

    public List<Item> pictures() {
        return items.stream().filter(Item::pictured).toList();
    }

    public List<Item> others() {
        return items.stream().filter(item -> !item.pictured()).toList();
    }

    public String backQuery() {
        return "?back=" + Http.encode(back);
    }
}
