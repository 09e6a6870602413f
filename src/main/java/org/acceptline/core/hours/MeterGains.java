package org.acceptline.core.hours;

import static java.util.Comparator.comparingLong;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.AccumulatedTime;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;

/** Rule 4, for meters. Hours that were told another way count first, and a gain adds only the rest, in the time that is left. */
final class MeterGains {
    private final boolean inHours;
    private final Mends mends;
    private final AccumulatedTime told;
    private final Spans taken;
    private final Spans beaten;
    private final Spans burnIn;
    private final List<Doubt> doubts;

    /**
     * @param told all that counts another way
     * @param taken the time that can take nothing more
     * @param beaten in a test of usage, when the unit's rig said that it ran
     */
    MeterGains(
            boolean inHours,
            Mends mends,
            List<Piece> told,
            Spans taken,
            Spans beaten,
            Spans burnIn,
            List<Doubt> doubts) {
        this.inHours = inHours;
        this.mends = mends;
        // What is typed in place of a meter's run must not move the difference elsewhere.
        this.told = new AccumulatedTime(told.stream()
                .flatMap(piece -> piece.without(mends.unmetered()))
                .map(Piece::run)
                .toList());
        this.taken = taken;
        this.beaten = beaten;
        this.burnIn = burnIn;
        this.doubts = doubts;
    }

    /** Oldest first. In a test of usage, they also hold the beaten hours. */
    List<Piece> of(List<Readings.Gain> gains, Spans live) {
        List<Piece> pieces = new ArrayList<>();
        Spans cut = mends.unmetered().plus(burnIn);
        for (Readings.Gain gain : gains) {
            of(gain, live).stream().flatMap(piece -> piece.without(cut)).forEach(piece -> add(piece, gain, pieces));
        }
        beaten.minus(Spans.of(gains.stream().map(Readings.Gain::span)))
                .minus(cut)
                .list()
                .forEach(span -> pieces.add(new Piece(span.start(), span.end(), span.end() - span.start(), 0)));
        return pieces.stream()
                .filter(piece -> !piece.isEmpty())
                .sorted(comparingLong(Piece::start))
                .toList();
    }

    /** A steady rig's gains make one run. */
    private static void add(Piece piece, Readings.Gain gain, List<Piece> pieces) {
        Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
        if (last != null && gain.from().inPassing() && last.end() == gain.from().at() && piece.start() == last.end()) {
            pieces.set(
                    pieces.size() - 1,
                    new Piece(
                            last.start(),
                            piece.end(),
                            last.operating() + piece.operating(),
                            last.amount() + piece.amount()));
        } else {
            pieces.add(piece);
        }
    }

    private List<Piece> of(Readings.Gain gain, Spans live) {
        Interval span = gain.span();
        long rest = gain.amount()
                - (told.accumulatedAt(span.end()) - told.accumulatedAt(span.start()))
                - live.within(span).length();
        Spans ran = beaten.within(span);
        Spans room = ran.isEmpty() ? Spans.of(span.start(), span.end()).minus(taken) : ran;
        long counted = Math.max(0, inHours || room.isEmpty() ? Math.min(rest, room.length()) : rest);
        // A meter may show only whole hours.
        long slack = inHours ? Hours.MILLIS : Measure.TRIALS.millisInOne();
        boolean remarked = !gain.to().inPassing();
        if (remarked && Math.abs(rest - counted) >= slack && !mends.speakOf(span.start(), span.end())) {
            doubts.add(doubt(
                    rest < 0 ? Doubt.Reason.METER_TOO_LITTLE : Doubt.Reason.METER_TOO_MUCH,
                    gain,
                    Math.abs(rest - counted)));
        } else if (remarked
                && counted > 0
                && !room.minus(mends.unmetered()).within(burnIn).isEmpty()) {
            doubts.add(doubt(Doubt.Reason.RAN_IN_BURN_IN, gain, 0));
        }
        return Piece.spread(inHours ? counted : ran.length(), counted, room);
    }

    private static Doubt doubt(Doubt.Reason reason, Readings.Gain gain, long amount) {
        return new Doubt(
                reason,
                gain.from().at(),
                gain.to().at(),
                amount,
                Stream.of(gain.from().id(), gain.to().id()).distinct().toList());
    }
}
