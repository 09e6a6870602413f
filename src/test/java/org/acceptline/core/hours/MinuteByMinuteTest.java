package org.acceptline.core.hours;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.acceptline.core.decision.Interval;
import org.junit.jupiter.api.Test;

/**
 * Random facts on a coarse grid, so that many share an instant and many disagree. The independent method asks of each minute
 * by itself what docs/reference/hours.md says of it, and knows nothing of spans or of what is in force.
 */
class MinuteByMinuteTest {
    private static final int MINUTES = 30;
    private static final int LONGEST_GAP = 4;
    private static final long MINUTE = 60_000;

    private enum Verb {
        START,
        STOP,
        DIES,
        OUTAGE,
        OFF,
        BACK,
        BEAT,
        STOPPED,
        RUN,
        RAN,
        WAS_OFF
    }

    private record Said(Verb verb, int at, int end) {
        boolean covers(int minute) {
            return at <= minute && minute < end;
        }

        boolean halts() {
            return verb == Verb.DIES || verb == Verb.OUTAGE;
        }
    }

    private List<Said> story;

    @Test
    void eachMinuteCountsOnceIfTheRulesSayThatTheUnitRanInIt() {
        Random random = new Random(1965);
        for (int tries = 0; tries < 600; tries++) {
            story = anyStory(random);
            assertThat(countedMinutes())
                    .as(story::toString)
                    .isEqualTo(IntStream.range(0, MINUTES)
                            .filter(this::ran)
                            .boxed()
                            .toList());
        }
    }

    private boolean ran(int minute) {
        Verb mend = story.stream()
                .filter(said -> (said.verb == Verb.RAN || said.verb == Verb.WAS_OFF) && said.covers(minute))
                .map(Said::verb)
                .reduce(null, (earlier, later) -> later);
        if (isOffTest(minute) || mend != null) {
            return !isOffTest(minute) && mend == Verb.RAN;
        }
        boolean typed = story.stream().anyMatch(said -> said.verb == Verb.RUN && said.covers(minute));
        return !isPaused(minute) && (typed || isTimed(minute) || isBeaten(minute));
    }

    private boolean isOffTest(int minute) {
        return lastBy(minute, at -> has(Verb.OFF, at) != has(Verb.BACK, at)).anyMatch(at -> has(Verb.OFF, at));
    }

    private boolean isTimed(int minute) {
        return lastBy(minute, at -> starts(at) != stops(at)).anyMatch(this::starts);
    }

    private boolean isPaused(int minute) {
        return story.stream()
                .anyMatch(said -> said.halts()
                        && said.covers(minute)
                        && IntStream.rangeClosed(said.at + 1, minute).noneMatch(at -> starts(at) && !stops(at)));
    }

    private boolean isBeaten(int minute) {
        IntPredicate heard = at -> has(Verb.BEAT, at) || endsBeats(at);
        return lastBy(minute, heard)
                .anyMatch(at -> !endsBeats(at)
                        && IntStream.rangeClosed(minute + 1, at + LONGEST_GAP).anyMatch(heard));
    }

    private boolean endsBeats(int at) {
        return has(Verb.STOPPED, at)
                || (stops(at) && !starts(at))
                || story.stream().anyMatch(said -> said.halts() && said.at == at && said.end > at);
    }

    private boolean starts(int at) {
        return has(Verb.START, at) && !isOffTest(at);
    }

    private boolean stops(int at) {
        return has(Verb.STOP, at)
                || story.stream().anyMatch(said -> said.halts() && said.at == at && said.end == at)
                || (has(Verb.OFF, at) && isOffTest(at) && !isOffTest(at - 1));
    }

    private boolean has(Verb verb, int at) {
        for (Said said : story) {
            if (said.verb == verb && said.at == at) {
                return true;
            }
        }
        return false;
    }

    private static IntStream lastBy(int minute, IntPredicate test) {
        int at = minute;
        while (at >= 0 && !test.test(at)) {
            at--;
        }
        return at < 0 ? IntStream.empty() : IntStream.of(at);
    }

    /** A minute that the timeline counts twice is here twice. */
    private List<Integer> countedMinutes() {
        List<Fact> facts = new ArrayList<>();
        List<Presence> moves = new ArrayList<>();
        for (Said said : story) {
            long id = facts.size() + 1L;
            long at = said.at * MINUTE;
            long end = said.end * MINUTE;
            switch (said.verb) {
                case START -> facts.add(new Fact.Start(id, at, true, false));
                case STOP -> facts.add(new Fact.Stop(id, at));
                case DIES, OUTAGE -> facts.add(new Fact.Halt(id, at, end, said.verb == Verb.DIES));
                case OFF, BACK -> moves.add(new Presence(at, said.verb == Verb.BACK));
                case BEAT, STOPPED -> facts.add(new Fact.Beat(id, at, said.verb == Verb.BEAT, LONGEST_GAP * MINUTE));
                case RUN -> facts.add(new Fact.Typed(id, at, end, end - at, end - at, false));
                case RAN -> facts.add(new Fact.Mend(id, at, end, Fact.Said.RAN, false));
                case WAS_OFF -> facts.add(new Fact.Mend(id, at, end, Fact.Said.OFF, false));
            }
        }
        UnitTimeline timeline = new UnitTimeline(facts, Presence.offTest(moves), true);
        List<Interval> counted = new ArrayList<>(timeline.timed().list());
        counted.addAll(timeline.beaten().list());
        for (Fact fact : facts) {
            List<Piece> parts = timeline.countedOf(fact.id());
            if (parts != null) {
                parts.forEach(part -> counted.add(new Interval(part.start(), part.start() + part.amount())));
            } else if (fact instanceof Fact.Typed) {
                counted.add(new Interval(fact.at(), fact.end()));
            }
        }
        return counted.stream()
                .flatMap(span -> IntStream.range((int) (span.start() / MINUTE), (int) (span.end() / MINUTE))
                        .boxed())
                .sorted()
                .toList();
    }

    /** Typed runs do not overlap, and every timer is stopped in the end. */
    private static List<Said> anyStory(Random random) {
        List<Verb> verbs = new ArrayList<>(List.of(Verb.values()));
        verbs.remove(Verb.RUN);
        verbs.addAll(List.of(Verb.START, Verb.START, Verb.BEAT, Verb.BEAT, Verb.BEAT, Verb.BACK));
        List<Said> story = new ArrayList<>(List.of(new Said(Verb.STOP, MINUTES, MINUTES)));
        for (int count = random.nextInt(16); count > 0; count--) {
            Verb verb = verbs.get(random.nextInt(verbs.size()));
            int at = random.nextInt(MINUTES - 6);
            boolean lasts = verb == Verb.RAN || verb == Verb.WAS_OFF || random.nextBoolean();
            story.add(new Said(verb, at, lasts ? at + 1 + random.nextInt(6) : at));
        }
        for (int at = random.nextInt(40); at < MINUTES - 6; at += 6 + random.nextInt(20)) {
            story.add(new Said(Verb.RUN, at, at + 1 + random.nextInt(6)));
        }
        Collections.shuffle(story, random);
        return story;
    }
}
