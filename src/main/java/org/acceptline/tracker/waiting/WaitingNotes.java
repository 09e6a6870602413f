package org.acceptline.tracker.waiting;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Named;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.web.page.PageNotes;

/** Says what waits, on the pages of a test and to managers. Templates reach it as {@code cdi:waiting}. */
@ApplicationScoped
@Named("waiting")
public class WaitingNotes implements PageNotes {
    private static final int SHOWN = 3;
    private static final int TESTS_SHOWN = 10;
    private static final int LONGEST_DETAILS = 100;
    private static final String WAITING = "Not logged yet: ";

    /** A failure that was set aside stays in sight, since the verdict would be another with it. */
    @Override
    public List<Note> aboutTest(Demonstration test) {
        List<WaitingView> unlogged = unlogged(test);
        List<Note> notes = new ArrayList<>(waitingAmong(unlogged, test));
        long failures = unlogged.stream()
                .filter(view -> view.entry().state() == WaitingEntry.State.SET_ASIDE
                        && view.told().tellsOfAFailure())
                .count();
        if (failures > 0) {
            notes.add(new Note(
                    "Set aside, and not counted: ",
                    Words.count(failures, "failure"),
                    WaitingEntry.listPath(test.id()),
                    "."));
        }
        return notes;
    }

    /** What the Rig tab shows. */
    public record AtTheRig(List<Note> notes, int setAside) {}

    public AtTheRig atTheRig(Demonstration test) {
        List<WaitingView> unlogged = unlogged(test);
        return new AtTheRig(waitingAmong(unlogged, test), (int) unlogged.stream()
                .filter(view -> view.entry().state() == WaitingEntry.State.SET_ASIDE)
                .count());
    }

    @Override
    public List<Note> aboutEntry(long testId, long entryId) {
        return WaitingEntry.<WaitingEntry>list("testId = ?1 and loggedAfter < ?2 and loggedUpTo >= ?2", testId, entryId)
                .stream()
                .map(entry -> new Note(
                        "This comes from ", "an entry that waited", entry.path(), ", made by " + entry.author() + "."))
                .toList();
    }

    /** Nobody looks at a signed or archived test, and only a manager can open it. */
    public List<Note> onClosedTests() {
        return Demonstration.<Demonstration>find("""
                        (signedAs is not null or archivedAt is not null)
                        and id in (select testId from WaitingEntry where settledAt is null) order by changedAt desc""").page(0, TESTS_SHOWN).stream()
                .map(test -> new Note(
                        "Entries wait for ",
                        test.settings().name(),
                        WaitingEntry.listPath(test.id()),
                        ", which is " + (test.isArchived() ? "archived." : "signed.")))
                .toList();
    }

    private static List<WaitingView> unlogged(Demonstration test) {
        return WaitingView.of(WaitingEntry.list("testId = ?1 and loggedAfter is null order by id", test.id()), test);
    }

    private static List<Note> waitingAmong(List<WaitingView> unlogged, Demonstration test) {
        List<WaitingView> waiting = unlogged.stream()
                .filter(view -> view.entry().state() == WaitingEntry.State.WAITING)
                .toList();
        List<Note> notes = new ArrayList<>(
                waiting.stream().limit(SHOWN).map(WaitingNotes::note).toList());
        if (waiting.size() > SHOWN) {
            notes.add(new Note(WAITING, (waiting.size() - SHOWN) + " more", WaitingEntry.listPath(test.id()), "."));
        }
        return notes;
    }

    private static Note note(WaitingView view) {
        String details = Words.shortened(String.join("; ", view.details()), LONGEST_DETAILS);
        return new Note(
                WAITING,
                view.title(),
                view.entry().path(),
                " by " + view.entry().author() + ", " + view.madeAt() + (details.isEmpty() ? "" : " · " + details)
                        + " · " + view.entry().why());
    }
}
