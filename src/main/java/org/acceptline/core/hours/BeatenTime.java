package org.acceptline.core.hours;

import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.decision.Interval;
import org.jspecify.annotations.Nullable;

/** Rule 3. A beat that says running counts to the unit's next beat or interruption, within the longest gap. */
final class BeatenTime {
    private final List<Interval> counted = new ArrayList<>();
    private final List<Interval> gaps = new ArrayList<>();
    private Fact.@Nullable Beat waiting;
    private boolean underATimer;

    /** Of two beats at one instant, or a beat and an interruption, the one that says stopped has the last word. */
    void pass(Moment moment, boolean interrupted, boolean timerRuns) {
        List<Fact.Beat> beats = moment.all(Fact.Beat.class);
        if (beats.isEmpty() && !interrupted) {
            return;
        }
        if (waiting != null) {
            Interval since = new Interval(waiting.at(), moment.at());
            if (since.end() - since.start() <= (beats.isEmpty() ? waiting : beats.get(0)).longestGap()) {
                counted.add(since);
            } else if (!underATimer) {
                gaps.add(since);
            }
        }
        waiting = interrupted || !beats.stream().allMatch(Fact.Beat::running) ? null : beats.get(0);
        underATimer = timerRuns;
    }

    /** The last beat, if it said running and nothing has ended it. */
    Fact.@Nullable Beat waiting() {
        return waiting;
    }

    Spans counted() {
        return Spans.of(counted.stream());
    }

    List<Interval> gaps() {
        return gaps;
    }
}
