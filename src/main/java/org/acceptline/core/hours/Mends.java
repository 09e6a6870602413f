package org.acceptline.core.hours;

import static java.util.Comparator.comparingLong;

import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.Interval;

/** Rule 6. What has been said to override the other facts. Where two mends overlap, the one that was told later holds. */
record Mends(Spans off, Spans ran, Spans untimed, Spans unmetered) {
    /** A counter gives all the runs of a test of usage, so there a mend of any derived run is a mend of the counter's. */
    static Mends of(List<Fact> facts, Spans underRepair, boolean inHours) {
        Mends mends = new Mends(Spans.NONE, Spans.NONE, Spans.NONE, Spans.NONE);
        for (Fact.Mend mend : facts.stream()
                .filter(Fact.Mend.class::isInstance)
                .map(Fact.Mend.class::cast)
                .sorted(comparingLong(Fact::id))
                .toList()) {
            Spans span = Spans.of(mend.at(), mend.end());
            mends = mends.with(
                    mend.said() == Fact.Said.UNTIMED && !inHours ? Fact.Said.UNMETERED : mend.said(),
                    mend.passesOverRepair() ? span.minus(underRepair) : span);
        }
        return mends;
    }

    private Mends with(Fact.Said said, Spans span) {
        return switch (said) {
            case OFF -> new Mends(off.plus(span), ran.minus(span), untimed, unmetered);
            case RAN -> new Mends(off.minus(span), ran.plus(span), untimed.minus(span), unmetered.minus(span));
            case UNTIMED -> new Mends(off, ran.minus(span), untimed.plus(span), unmetered);
            case UNMETERED -> new Mends(off, ran, untimed, unmetered.plus(span));
        };
    }

    /** Whether someone has said what happened anywhere in a span, or at its instant if it has no length. */
    boolean speakOf(long from, long to) {
        Interval span = new Interval(from, Math.max(to, from + 1));
        return Stream.of(off, ran, untimed, unmetered)
                .anyMatch(spans -> !spans.within(span).isEmpty());
    }
}
