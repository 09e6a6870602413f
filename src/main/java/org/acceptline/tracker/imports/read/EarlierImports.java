package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Run;
import org.acceptline.tracker.ledger.Ledger;
import org.jspecify.annotations.Nullable;

/** A test's imports that have not been undone. */
public final class EarlierImports {
    /** An import, and how far its nominal dates have been moved since. */
    public record Earlier(Line line, Entry.Import file, Duration moved) {
        public long id() {
            return line.id();
        }

        public boolean isNominal() {
            return file.nominalStart() != null;
        }
    }

    private final NavigableMap<Long, Earlier> byId = new TreeMap<>();
    private final Set<Long> replaced = new HashSet<>();

    private final Ledger ledger;
    private long lastUndone;

    public EarlierImports(Ledger ledger) {
        this.ledger = ledger;

        load();
    }

    /** Needed again only if their dates have been moved. */
    void load() {
        ledger.soFar().forEachEntry(Set.of(Kind.IMPORT), (first, latest) -> {
            if (latest.entry() instanceof Entry.Import file) {
                replaced.addAll(file.replacedRuns());
                Instant began = ((Entry.Import) first).nominalStart();
                byId.put(
                        latest.id(),
                        new Earlier(
                                latest,
                                file,
                                began == null
                                        ? Duration.ZERO
                                        : Duration.between(began, requireNonNull(file.nominalStart()))));
            } else {
                lastUndone = Math.max(lastUndone, latest.seq());
            }
        });
    }

    public Collection<Earlier> all() {
        return byId.values();
    }

    List<Earlier> nominal() {
        return byId.values().stream().filter(Earlier::isNominal).toList();
    }

    /** Whether the log still holds all that it held when this import was made. */
    public boolean noneUndoneSince(Earlier one) {
        return lastUndone < one.id();
    }

    /** These imports, and those that were new versions of them. */
    public Set<Long> versionsOf(Set<Long> imports) {
        Set<Long> all = new HashSet<>(imports);
        byId.forEach((id, one) -> {
            if (one.file().repeatedImports().stream().anyMatch(all::contains)) {
                all.add(id);
            }
        });
        return all;
    }

    /** Whether a line is the work of a new version of a sheet that has not been undone, or of a manager who approved it. */
    public boolean isSheets(Line line) {
        String reason = requireNonNullElse(line.reason(), "");
        return reason.equals(Entry.Import.NEW_VERSION)
                ? thatMade(line.seq()) != null
                : reason.contains(Entry.Import.NEW_VERSION);
    }

    /** Whether a later import has put finer runs in this one's place. */
    public boolean replaced(long runId) {
        return replaced.contains(runId);
    }

    /** The import that made an entry; null if none did. */
    public @Nullable Earlier thatMade(long entryId) {
        Map.Entry<Long, Earlier> next = byId.higherEntry(entryId);
        return next != null && next.getValue().file().firstId() <= entryId ? next.getValue() : null;
    }

    public static Entry.OfUnit moved(Entry entry, Duration shift) {
        if (shift.isZero()) {
            return (Entry.OfUnit) entry;
        }
        return entry instanceof Run run ? run.movedBy(shift) : ((Failure) entry).movedBy(shift);
    }
}
