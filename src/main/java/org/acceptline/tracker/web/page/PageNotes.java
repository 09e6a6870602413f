package org.acceptline.tracker.web.page;

import static java.util.Comparator.comparing;

import jakarta.enterprise.inject.Instance;
import java.util.List;
import java.util.function.Function;
import org.acceptline.tracker.ledger.Demonstration;

/** What a feature built on top of tests has to say on their pages, which know nothing of it. */
public interface PageNotes {
    /** A sentence with a link in it. */
    record Note(String before, String link, String href, String after) {}

    /** What someone should look at before relying on the test's verdict. */
    List<Note> aboutTest(Demonstration test);

    /** Where an entry came from. */
    default List<Note> aboutEntry(long testId, long entryId) {
        return List.of();
    }

    static List<Note> gather(Instance<PageNotes> features, Function<PageNotes, List<Note>> which) {
        return features.stream()
                .flatMap(feature -> which.apply(feature).stream())
                .sorted(comparing(Note::before))
                .toList();
    }
}
