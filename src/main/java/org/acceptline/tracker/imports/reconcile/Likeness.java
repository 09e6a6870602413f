package org.acceptline.tracker.imports.reconcile;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.util.Set;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Request;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Hours;
import org.acceptline.tracker.ledger.Ledger;
import org.jspecify.annotations.Nullable;

/** Whether a row of a file says what an entry of the log does. */
final class Likeness {
    private Likeness() {}

    /** The failures that a tester has asked to have classified, or put in burn-in. */
    static Set<Long> askedNotToCount(Ledger ledger) {
        return ledger.soFar().current(Kind.REQUEST).stream()
                .map(line -> line.as(Request.class))
                .filter(request -> request.classification() != null
                        || (request.failure() != null && request.failure().inBurnIn()))
                .map(Request::targetId)
                .collect(toSet());
    }

    /** Ids of causes differ from file to log, and a tester's wish for a failure not to count is stored as a request. */
    static boolean agree(Entry.OfUnit fromFile, Entry.OfUnit logged, boolean asked) {
        if (fromFile instanceof Failure wanted && logged instanceof Failure stored) {
            boolean waiting = asked && !wanted.counts();

            return stored.placed(null)
                    .stopping(wanted.stop() == null ? null : stored.stop())
                    .inClass(wanted.failureClass() == null ? null : stored.failureClass())
                    .markingBurnIn(false)
                    .equals(wanted.placed(null)
                            .inPhase(waiting ? stored.phase() : wanted.phase())
                            .classified(
                                    waiting ? stored.classification() : wanted.classification(),
                                    stored.causedBy(),
                                    waiting ? stored.reason() : wanted.reason()));
        }
        return fromFile instanceof Run one
                && logged instanceof Run other
                && essence(one).equals(essence(other));
    }

    static String differences(Describer describer, Entry logged, Entry fromFile) {
        return describer.differences(logged, fromFile).stream()
                .map(Describer.Difference::text)
                .collect(joining("; "));
    }

    /** A stress that is the test's own counts the same whether or not it is written out. */
    private static Run essence(Run run) {
        Run.Load load = run.load();
        return load == null
                ? run.inShift(null)
                : run.inShift(null).with(new Run.Load(plain(load.usage()), load.passed(), null, plain(load.factor())));
    }

    private static @Nullable BigDecimal plain(@Nullable BigDecimal number) {
        return number == null ? null : Hours.plain(number);
    }
}
