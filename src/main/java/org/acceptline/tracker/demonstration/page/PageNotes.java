package org.acceptline.tracker.demonstration.page;

import java.util.List;

/** What a feature built on top of tests has to say on their pages, which know nothing of it. */
public interface PageNotes {
    /** A sentence with a link in it. */
    record Note(String before, String link, String href, String after) {}

    /** What someone should look at before relying on the test's verdict. */
    List<Note> aboutTest(long testId);

    /** Where an entry came from. */
    List<Note> aboutEntry(long testId, long entryId);
}
