package org.acceptline.core.hours;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.CountedRun;
import org.acceptline.core.decision.Interval;

/** Operating time and an amount (hours, usage or trials, in millis), each spread evenly between two instants. */
public record Piece(long start, long end, long operating, long amount) {
    /** Shares both among the spans by their lengths, so that nothing is lost by rounding. */
    static List<Piece> spread(long operating, long amount, Spans over) {
        List<Piece> pieces = new ArrayList<>();
        if (over.isEmpty()) {
            return pieces;
        }
        CountedRun whole = new CountedRun(0, 0, over.length(), operating, amount);
        long before = 0;
        for (Interval span : over.list()) {
            long after = before + span.end() - span.start();
            pieces.add(new Piece(
                    span.start(),
                    span.end(),
                    whole.operatingAt(after) - whole.operatingAt(before),
                    whole.shareAt(after) - whole.shareAt(before)));
            before = after;
        }
        return pieces;
    }

    /** What is left of it, at the same rate. */
    Stream<Piece> without(Spans cut) {
        CountedRun run = run();
        return Spans.of(start, end).minus(cut).list().stream()
                .map(part -> new Piece(
                        part.start(),
                        part.end(),
                        run.operatingAt(part.end()) - run.operatingAt(part.start()),
                        run.shareAt(part.end()) - run.shareAt(part.start())));
    }

    boolean isEmpty() {
        return operating == 0 && amount == 0;
    }

    Interval span() {
        return new Interval(start, end);
    }

    CountedRun run() {
        return new CountedRun(0, start, end, operating, amount);
    }
}
