package org.acceptline.tracker.imports.reconcile;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Request;
import org.acceptline.tracker.corrections.Batches;
import org.acceptline.tracker.imports.report.Effect;
import org.acceptline.tracker.imports.report.Item;
import org.acceptline.tracker.ledger.ChangeRequests;
import org.acceptline.tracker.ledger.Ledger;
import org.jspecify.annotations.Nullable;

/** What a new version of a sheet does to the entries of the earlier ones. Each change is a correction, under the usual approval. */
public final class SheetChanges {
    /** Past this, a manager imports the file and does not answer for each row. */
    private static final int MOST_REQUESTS = 100;

    private static final int MOST_LISTED = 500;

    /** With no item, the entry is voided. */
    private record Change(Line latest, @Nullable Item item, String words) {}

    private final Ledger ledger;
    private final List<Change> changes = new ArrayList<>();
    private final Set<Long> ids = new HashSet<>();
    private final Request.@Nullable Effect reversal;

    /** {@code reversal} is what all of a tester's changes would do, if that is why they wait. */
    public SheetChanges(Ledger ledger, Request.@Nullable Effect reversal) {
        this.ledger = ledger;
        this.reversal = reversal;
    }

    void add(Line latest, @Nullable Item item, String words) {
        changes.add(new Change(latest, item, words));
        ids.add(latest.id());
    }

    /** Whether the entry makes room at once. */
    public boolean frees(long entryId) {
        return reversal == null && ids.contains(entryId);
    }

    /** The runs that take the places of others at once. */
    public Stream<Item> runs() {
        return reversal != null
                ? Stream.empty()
                : changes.stream().map(Change::item).filter(Objects::nonNull).filter(item -> !item.isFailure());
    }

    public Effect.Changes apply() {
        Map<Boolean, List<Change>> byWaiting = changes.stream()
                .collect(partitioningBy(change -> !ledger.actor().isManager()
                        && (reversal != null || Batches.needsManager(change.latest(), replacementIn(change)))));
        List<Change> waiting = requireNonNull(byWaiting.get(true));
        if (waiting.size() > MOST_REQUESTS) {
            ledger.actor()
                    .requireManager("import a version with more than " + MOST_REQUESTS + " changes that need approval");
        }
        changes.stream()
                .filter(change -> change.item() == null && change.latest().kind() == Kind.FAILURE)
                .map(change -> change.latest().id())
                .filter(id -> !ids.containsAll(ledger.soFar().causedFromOutside(id, id)))
                .findFirst()
                .ifPresent(id -> {
                    throw Refusal.conflict(
                            "",
                            "Failure #" + id
                                    + " is gone from the file, but another names it as its cause. Classify that again first.");
                });
        List<String> words = new ArrayList<>();
        // They reach the totals together, and so can take each other's places.
        for (Change change : requireNonNull(byWaiting.get(false))) {
            ledger.revise(change.latest(), replacementIn(change), Entry.Import.NEW_VERSION);
            words.add(change.words());
        }
        for (Change change : waiting) {
            ChangeRequests.ask(
                    ledger,
                    Request.toReplace(change.latest(), replacementIn(change), Entry.Import.NEW_VERSION, reversal));
            words.add(change.words() + " This waits for a manager.");
        }
        int gone =
                (int) changes.stream().filter(change -> change.item() == null).count();
        return new Effect.Changes(
                changes.size() - gone,
                gone,
                waiting.size(),
                words.stream().limit(MOST_LISTED).toList());
    }

    private static @Nullable Entry replacementIn(Change change) {
        return change.item() == null ? null : change.item().entry();
    }
}
