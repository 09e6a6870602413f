package org.acceptline.core.logbook;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.decision.Cap;
import org.acceptline.core.decision.CriticalTime;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Finds in a log what was changed of its test's terms after the test had begun. It takes the lines in order. */
public final class MidTestChanges {
    /** The first line of one of these kinds begins a test. */
    public static final Set<Kind> BEGINNING = Set.of(Kind.RUN, Kind.FAILURE);

    /** The kinds that hold its terms. No others need to be given. */
    public static final Set<Kind> TERMS = Set.of(Kind.SETTINGS, Kind.ESTIMATE, Kind.CRITICAL_TIME);

    public enum Subject {
        CAP,
        CRITICAL_TIME,
        /** The final estimate is a condition of critical time, and no change of the rule that was declared. */
        ESTIMATE,
        BURN_IN
    }

    /** {@code what} is the start of a sentence, such as "The cap was removed". */
    public record Change(Subject subject, String what, Line line) {
        public String text(ZoneId zone) {
            return what + " by " + line.author() + " on " + Words.date(line.recordedAt(), zone) + ".";
        }
    }

    private final List<Change> changes = new ArrayList<>();
    private final SortedMap<Long, Entry> declarations = new TreeMap<>();
    private @Nullable TestSettings settings;
    private long begunAt = Long.MAX_VALUE;
    private long lastMovedTheEnd = Long.MAX_VALUE;

    public void add(Line line) {
        if (BEGINNING.contains(line.kind())) {
            begunAt = Math.min(begunAt, line.seq());
        } else if (TERMS.contains(line.kind())) {
            Rules before = rules();
            Entry entry = line.entry();
            if (entry instanceof TestSettings revised) {
                settings = revised;
            } else {
                declarations.compute(line.id(), (id, earlier) -> entry);
            }
            Rules after = rules();
            if (before != null && after != null) {
                compare(before, after, line);
            }
        }
    }

    private @Nullable Rules rules() {
        return settings == null ? null : settings.rules(Declarations.of(declarations.values()));
    }

    private void compare(Rules before, Rules after, Line line) {
        boolean movesTheEnd = !before.hasShortcutsOf(after);
        if (movesTheEnd) {
            lastMovedTheEnd = line.seq();
        }
        Cap cap = after.cap();
        if (!Objects.equals(before.effectiveCap(), after.effectiveCap())) {
            changes.add(new Change(
                    Subject.CAP,
                    cap == null
                            ? "The cap was removed"
                            : "The cap was set to " + cap.atCap() + " at " + Hours.exactText(cap.millis()),
                    line));
        }
        Long critical = criticalMillis(after);
        if (!Objects.equals(criticalMillis(before), critical)) {
            changes.add(new Change(
                    Subject.CRITICAL_TIME,
                    critical == null
                            ? "Critical time was withdrawn"
                            : "Critical time of " + Hours.exactText(critical) + " was declared",
                    line));
        }
        if (movesTheEnd && line.kind() == Kind.ESTIMATE) {
            changes.add(new Change(
                    Subject.ESTIMATE,
                    "The final estimate was "
                            + (line.voided() ? "voided" : line.revision() > 1 ? "changed" : "entered"),
                    line));
        }
        if (after.conditions().offersBurnIn() && !before.conditions().offersBurnIn()) {
            changes.add(new Change(Subject.BURN_IN, "Burn-in was added to the conditions", line));
        }
    }

    private static @Nullable Long criticalMillis(Rules rules) {
        CriticalTime declared = rules.criticalTime();
        return declared == null ? null : Long.valueOf(declared.millis());
    }

    /**
     * Those about these subjects, oldest first.
     *
     * @param endMoved whether it is known that the test's end moved after it had begun, and so at least the last time that it
     *     moved. A running timer begins a test before any line does
     */
    public List<Change> about(boolean endMoved, Subject... subjects) {
        long from = endMoved ? Math.min(begunAt, lastMovedTheEnd) : begunAt;
        return changes.stream()
                .filter(change ->
                        change.line().seq() >= from && List.of(subjects).contains(change.subject()))
                .toList();
    }
}
