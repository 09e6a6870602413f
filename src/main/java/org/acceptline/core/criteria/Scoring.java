package org.acceptline.core.criteria;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.decision.Ending;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.decision.Warning;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Puts a sweep's position into figures and words. */
record Scoring(
        Criteria terms, List<Criterion> criteria, Measure measure, Position position, PeriodClock clock, ZoneId zone) {

    Scorecard scorecard() {
        return new Scorecard(
                IntStream.range(0, criteria.size()).mapToObj(this::score).toList(),
                progress(),
                Stream.of(unexplained(), vacant(), behind(), vague())
                        .flatMap(Stream::ofNullable)
                        .toList(),
                null);
    }

    /** Where each unit must meet it, the one that is furthest from that speaks for them. */
    private Scorecard.Score score(int index) {
        Clause clause = terms.clauses().get(index);
        Criterion criterion = criteria.get(index);
        List<Tally> tallies = position.tallies.get(index);
        Ending ending = position.endings.get(index);
        int worst = IntStream.range(0, tallies.size())
                .boxed()
                .min(comparing((Integer scope) ->
                                rank(tallies.get(scope), clause.isForEach() ? position.lanes.get(scope) : null))
                        .thenComparingDouble(scope -> merit(criterion, tallies.get(scope))))
                .orElse(-1);
        Tally tally = worst < 0 ? new Tally() : tallies.get(worst);
        String left = ending == null && tally.ending == null && position.ending() == null
                ? criterion.left(tally, clock.rest(tally, clause.isForEach(), position.periodDone))
                : null;
        return new Scorecard.Score(
                clause.kind(),
                clause.sentence(criterion),
                Words.capitalised(clause.opening() + criterion.progress(tally, zone))
                        + (left == null ? "" : "; " + left)
                        + (clause.isForEach() && tallies.size() > 1
                                ? " (the worst unit, " + position.lanes.get(worst).serial + ")"
                                : ""),
                criterion.achieved(tally),
                ending);
    }

    private int rank(Tally tally, @Nullable Lane lane) {
        Outcome outcome = Ending.outcomeOf(tally.ending);
        if (outcome == Outcome.REJECT || outcome == Outcome.ACCEPT) {
            return outcome == Outcome.REJECT ? 0 : 2;
        }
        return lane == null || lane.stays() ? 1 : 3;
    }

    private static double merit(Criterion criterion, Tally tally) {
        Double achieved = criterion.achieved(tally);
        return achieved == null ? Double.POSITIVE_INFINITY : criterion.isCeiling() ? -achieved : achieved;
    }

    private Scorecard.@Nullable Progress progress() {
        Period period = terms.period();
        if (period == null) {
            return null;
        }
        Measure scale = period.scale(measure);
        long done = Math.min(position.periodDone, clock.length());
        Long began = position.periodBegan;
        Long ended = position.periodEnded;
        Long end = ended != null || began == null || !period.onTheClock()
                ? ended
                : Long.valueOf(Math.max(began, position.at) + clock.length() - done);
        long stood = began == null || end == null || !period.onTheClock() ? 0 : end - began - clock.length();
        return new Scorecard.Progress(
                done,
                clock.length(),
                "Period: " + scale.text(done) + " of " + scale.exactText(clock.length())
                        + (began == null
                                ? ", not begun"
                                : ", from " + Words.localTime(Instant.ofEpochMilli(began), zone))
                        + (ended == null ? "" : " to " + Words.localTime(Instant.ofEpochMilli(ended), zone))
                        + (stood == 0 ? "" : "; its clock stood for " + Hours.text(stood)),
                ended == null ? scale.remainingText(clock.length() - done) + " of the period to go" : null,
                began == null ? null : Instant.ofEpochMilli(began),
                end == null ? null : Instant.ofEpochMilli(end));
    }

    private @Nullable Warning unexplained() {
        Long from = position.unexplainedFrom;
        return from == null
                ? null
                : new Warning(
                        Warning.Code.UNEXPLAINED_DOWNTIME,
                        "No failure or outage explains " + Hours.remainingText(position.unexplained)
                                + " of down time, the first of it on " + time(from)
                                + ". Log the missing hours, or what stopped them.");
    }

    /** Taking every unit off test would otherwise hide down time. */
    private @Nullable Warning vacant() {
        Long from = position.vacantFrom;
        return from == null || Ending.outcomeOf(position.ending()) == Outcome.REJECT
                ? null
                : new Warning(
                        Warning.Code.PERIOD_INTERRUPTED,
                        "The period's clock stood for " + Hours.remainingText(position.vacant)
                                + " with no unit on test, first on " + time(from)
                                + ". That time is neither down nor excused, and the period ends later.");
    }

    private @Nullable Warning behind() {
        List<Lane> unknown =
                position.lanes.stream().filter(lane -> lane.unknownFrom != null).toList();
        if (position.ending() == null && position.periodEnded != null && clock.onTheClock() && !unknown.isEmpty()) {
            return new Warning(
                    Warning.Code.LOG_BEHIND,
                    "The period is over, but nothing is known of "
                            + Words.list(unknown.stream()
                                    .map(lane -> lane.serial + " from " + time(requireNonNull(lane.unknownFrom)))
                                    .toList())
                            + ". Log what is missing, or take the unit off test from then.");
        }
        return position.behind.isEmpty() ? null : Warning.behindTheDecision(Words.list(position.behind));
    }

    private @Nullable Warning vague() {
        return position.vague.isEmpty() || Ending.outcomeOf(position.ending()) != Outcome.ACCEPT
                ? null
                : new Warning(
                        Warning.Code.APPROXIMATE_TIME,
                        "Only the shift is known for " + (position.vague.size() == 1 ? "failure " : "failures ")
                                + Words.list(position.vague.stream()
                                        .map(id -> "#" + id)
                                        .toList())
                                + ". Counted at the start of the shift, a criterion might not be met.");
    }

    private String time(long instant) {
        return Words.time(Instant.ofEpochMilli(instant), zone);
    }
}
