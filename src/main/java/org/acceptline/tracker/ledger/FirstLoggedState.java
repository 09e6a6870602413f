package org.acceptline.tracker.ledger;

import jakarta.persistence.Embeddable;
import java.util.Optional;
import java.util.stream.IntStream;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.FirstLogged;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.BrokenLog;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.FirstLog;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Mend;
import org.acceptline.core.logbook.Move;
import org.acceptline.core.logbook.Replay;
import org.acceptline.system.web.Headroom;
import org.acceptline.tracker.ledger.log.LogStore;
import org.jspecify.annotations.Nullable;

/** What a test's row keeps of its verdict as first logged. Working that out takes a replay, so most writes are spared it. */
@Embeddable
class FirstLoggedState {
    private boolean hasCorrections;
    private int failuresEver;
    private @Nullable String firstLogged;
    private boolean firstLoggedIsStale;

    /** Whether it is worse by more than excused failures. */
    @SuppressWarnings("UnusedVariable") // read by queries
    private boolean firstLoggedDiffers;

    @Nullable
    FirstLogged get() {
        return firstLogged == null ? null : CanonicalJson.read(firstLogged, FirstLogged.class);
    }

    /** Takes a line that someone told. */
    void note(Line line, @Nullable Entry after) {
        hasCorrections |= line.revision() > 1
                || after instanceof Mend
                || after instanceof Move
                || after instanceof Entry.Swap
                || after instanceof Entry.CriticalTime;
        failuresEver += line.revision() == 1 && after instanceof Failure ? 1 : 0;
    }

    /** After a write. {@code before} is the verdict's word until then. */
    void update(Ledger ledger, Outcome before, Verdict verdict) {
        boolean wrote = ledger.nextId() > ledger.openedAt() + 1;
        boolean asBefore = !wrote
                || (firstLogged == null
                        && before == verdict.outcome()
                        && ledger.write().onlyAddsHours());
        hasCorrections |= ledger.write().restresses();
        if (hasCorrections && (firstLoggedIsStale || !asBefore)) {
            try {
                store(canBeWorse(ledger, verdict) ? replay(ledger, verdict) : null);
            } catch (Refusal | BrokenLog | IllegalArgumentException notNow) {
                // Logging must go on with no memory to spare or a broken log. The next write tries again.
                firstLoggedIsStale = true;
            }
        }
    }

    /** A test that continues can only have been rejected, which takes failures or criteria, or referred at a cap that was since changed. */
    private boolean canBeWorse(Ledger ledger, Verdict verdict) {
        Boundaries boundaries = verdict.boundaries();
        return switch (verdict.outcome()) {
            case REJECT -> false;
            case ACCEPT, REFER -> true;
            case CONTINUE ->
                ledger.test().changedMidTest()
                        || verdict.criteria() != null
                        || IntStream.rangeClosed(1, Math.min(failuresEver, boundaries.lastCount()))
                                .anyMatch(count -> boundaries.rejectBy(count) >= 0);
        };
    }

    private @Nullable FirstLogged replay(Ledger ledger, Verdict verdict) {
        LogStore logs = new LogStore(ledger.sql());
        long length = ledger.test().logLength();
        return Headroom.holdingLog(logs.sizeOf(ledger.testId(), length).toReplay(), () -> {
                    Replay replay = new Replay();
                    FirstLog first = new FirstLog(replay);
                    logs.forEachLine(ledger.testId(), length, line -> {
                        Entry said = replay.entry(line.id());
                        replay.add(line);
                        first.follow(line, said);
                    });
                    return Optional.ofNullable(first.judge(verdict));
                })
                .orElse(null);
    }

    private void store(@Nullable FirstLogged first) {
        firstLogged = first == null ? null : CanonicalJson.streamed(first);
        firstLoggedDiffers = first != null && !first.onlyExcused();
        firstLoggedIsStale = false;
    }
}
