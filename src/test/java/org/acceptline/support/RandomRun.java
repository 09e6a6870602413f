package org.acceptline.support;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A simulated reliability run under random criteria, and what they come to by going through it minute by minute. It
 * shares no code with the product. Minutes are counted from {@link Rig#START}.
 */
public final class RandomRun {

    public static final int END = 1500;
    public static final List<String> SERIALS = List.of("A", "B");

    /** What a unit was doing for a while. */
    public enum Doing {
        NOT_YET,
        RUNNING,
        IDLE,
        OUTAGE,
        CHARGED_OUTAGE,
        MAJOR,
        MINOR,
        UNCLASSED,
        NOT_RELEVANT
    }

    /** {@code toldEnd} is whether a stop was told with its end, or lasted until the unit next ran. */
    public record Spell(int unit, Doing doing, int from, int to, boolean toldEnd) {
        public boolean isFailure() {
            return doing.compareTo(Doing.MAJOR) >= 0;
        }

        public String failureClass() {
            return doing == Doing.MAJOR ? "major" : doing == Doing.MINOR ? "minor" : null;
        }
    }

    /** Its value is in minutes, a count, or for availability per cent. */
    public record Limit(String kind, int value, int last, boolean majorOnly, boolean each) {
        public String json() {
            String own = switch (kind) {
                case "availability" -> "'least':" + value / 100.0;
                case "failures" -> "'most':" + value + (last == 0 ? "" : ",'lastHours':" + last / 60.0);
                case "observed-mtbf" -> "'least':" + value / 60.0;
                case "clean-stretch" -> "'hours':" + value / 60.0 + (last == 0 ? "" : ",'mostRestarts':" + (last - 1));
                default -> "'mostHours':" + value / 60.0;
            };
            return "{'kind':'" + kind + "'," + own + (majorOnly ? ",'classes':['major']" : "")
                    + (each ? ",'each':true" : "") + "}";
        }
    }

    /** The minute is that of the decision, or the last one that began before it. */
    public record Result(String verdict, int minute, Double achieved) {}

    public final List<Spell> spells = new ArrayList<>();
    public final List<Limit> limits = new ArrayList<>();

    /** Whether each unit has a timer, or has its runs typed. */
    public final boolean[] timed = new boolean[2];

    private final Doing[][] doing = new Doing[2][END];
    private final int length;
    private final boolean extended;
    private final boolean[] inPeriod = new boolean[END];
    private final int[] leftBefore = new int[END + 1];
    private int begins = END;
    private int ends = -1;

    public RandomRun(Random random) {
        length = 60 * (6 + random.nextInt(9));
        extended = random.nextBoolean();
        for (int unit = 0; unit < 2; unit++) {
            timed[unit] = random.nextBoolean();
            live(unit, random);
        }
        int done = 0;
        for (int minute = begins; minute < END && ends < 0; minute++) {
            inPeriod[minute] = true;
            leftBefore[minute] = length - done;
            int at = minute;
            boolean allExcused = IntStream.range(0, 2)
                    .allMatch(unit -> doing[unit][at] == Doing.NOT_YET || isExcused(doing[unit][at], false));
            done += extended && allExcused ? 0 : 1;
            ends = done == length ? minute + 1 : -1;
        }
        for (String kind :
                List.of("availability", "downtime", "longest-outage", "failures", "observed-mtbf", "clean-stretch")) {
            int value = switch (kind) {
                case "availability" -> 70 + random.nextInt(28);
                case "failures" -> random.nextInt(7);
                case "longest-outage" -> 15 * (1 + random.nextInt(4));
                default -> 15 * (2 + random.nextInt(20));
            };
            int last = random.nextBoolean()
                    ? 0
                    : kind.equals("failures") ? 120 : kind.equals("clean-stretch") ? 1 + random.nextInt(5) : 0;
            if (limits.isEmpty() || random.nextInt(3) > 0) {
                limits.add(new Limit(kind, value, last, random.nextInt(3) == 0, random.nextInt(3) == 0));
            }
        }
    }

    private void live(int unit, Random random) {
        int at = random.nextInt(40);
        begins = Math.min(begins, at);
        Arrays.fill(doing[unit], Doing.NOT_YET);
        while (at < END) {
            int ran = at + 20 + random.nextInt(260);
            at = add(new Spell(unit, Doing.RUNNING, at, ran > END - 100 ? END : ran, true));
            if (at < END) {
                at = add(new Spell(
                        unit,
                        Doing.values()[2 + random.nextInt(7)],
                        at,
                        at + 1 + random.nextInt(50),
                        random.nextBoolean()));
            }
        }
    }

    private int add(Spell spell) {
        spells.add(spell);
        Arrays.fill(doing[spell.unit], spell.from, spell.to, spell.doing);
        return spell.to;
    }

    public String periodJson() {
        return "{'hours':" + length / 60 + ",'excusedExtends':" + extended + "}";
    }

    public String criteriaJson() {
        return limits.stream().map(Limit::json).collect(joining(","));
    }

    private static boolean isExcused(Doing doing, boolean majorOnly) {
        return doing == Doing.OUTAGE || doing == Doing.NOT_RELEVANT || (majorOnly && doing == Doing.MINOR);
    }

    private boolean failsAt(int unit, int minute, boolean majorOnly) {
        return spells.stream()
                .anyMatch(spell -> spell.unit == unit
                        && spell.from == minute
                        && spell.isFailure()
                        && !isExcused(spell.doing, majorOnly));
    }

    /** What is achieved is given only where all units are judged together. */
    public Result of(Limit limit) {
        if (!limit.each) {
            return of(limit, List.of(0, 1));
        }
        Result both = ofAll(List.of(of(limit, List.of(0)), of(limit, List.of(1))));
        return new Result(both.verdict, both.minute, null);
    }

    public Result ofTheTest() {
        return ofAll(limits.stream().map(this::of).toList());
    }

    private static Result ofAll(List<Result> parts) {
        return parts.stream()
                .filter(part -> part.verdict.equals("REJECT"))
                .min(comparingLong(Result::minute))
                .or(() -> parts.stream()
                        .filter(part -> part.verdict.equals("CONTINUE"))
                        .findFirst())
                .orElseGet(
                        () -> parts.stream().max(comparingLong(Result::minute)).orElseThrow());
    }

    private Result of(Limit limit, List<Integer> units) {
        return limit.kind.equals("clean-stretch") ? stretch(limit, units) : overThePeriod(limit, units);
    }

    private Result overThePeriod(Limit limit, List<Integer> units) {
        long running = 0;
        long down = 0;
        long failures = 0;
        long longest = 0;
        long[] outage = new long[2];
        int rejected = -1;
        for (int minute = begins; minute <= ends; minute++) {
            for (int unit : units) {
                failures +=
                        failsAt(unit, minute, limit.majorOnly) && (limit.last == 0 || leftBefore[minute] <= limit.last)
                                ? 1
                                : 0;
                if (inPeriod[minute]) {
                    Doing now = doing[unit][minute];
                    boolean isDown = now != Doing.RUNNING && now != Doing.NOT_YET && !isExcused(now, limit.majorOnly);
                    running += now == Doing.RUNNING ? 1 : 0;
                    down += isDown ? 1 : 0;
                    outage[unit] = isDown ? outage[unit] + 1 : 0;
                    longest = Math.max(longest, outage[unit]);
                }
            }
            long best = running + (long) units.size() * (minute < ends ? leftBefore[minute + 1] : 0);
            boolean broken = switch (limit.kind) {
                case "availability" -> 100 * best < limit.value * (best + down);
                case "downtime" -> down > limit.value;
                case "longest-outage" -> longest > limit.value;
                case "failures" -> failures > limit.value;
                default -> best < failures * limit.value;
            };
            rejected = broken && rejected < 0 ? minute : rejected;
        }
        Double achieved = switch (limit.kind) {
            case "availability" -> Double.valueOf((double) running / (running + down));
            case "downtime" -> Double.valueOf(down / 60.0);
            case "longest-outage" -> Double.valueOf(longest / 60.0);
            case "failures" -> Double.valueOf((double) failures);
            default -> failures == 0 ? null : Double.valueOf(running / 60.0 / failures);
        };
        return rejected < 0 ? new Result("ACCEPT", ends, achieved) : new Result("REJECT", rejected, achieved);
    }

    private Result stretch(Limit limit, List<Integer> units) {
        int clean = 0;
        int longest = 0;
        int restarts = 0;
        Result decided = null;
        for (int minute = begins; minute <= END; minute++) {
            int at = minute;
            boolean fails = units.stream().anyMatch(unit -> failsAt(unit, at, limit.majorOnly));
            if (!fails && clean >= limit.value && decided == null) {
                decided = new Result("ACCEPT", minute, null);
            }
            List<Doing> now = units.stream()
                    .map(unit -> at < END ? doing[unit][at] : Doing.NOT_YET)
                    .toList();
            if (now.stream()
                    .anyMatch(
                            one -> one != Doing.RUNNING && one != Doing.NOT_YET && !isExcused(one, limit.majorOnly))) {
                restarts += clean > 0 ? 1 : 0;
                clean = 0;
            } else if (now.stream().allMatch(one -> one == Doing.RUNNING)) {
                longest = Math.max(longest, ++clean);
            }
            if (limit.last > 0 && restarts >= limit.last && decided == null) {
                decided = new Result("REJECT", minute, null);
            }
        }
        return new Result(
                decided == null ? "CONTINUE" : decided.verdict, decided == null ? -1 : decided.minute, longest / 60.0);
    }

    /** Checks one verdict of the product. */
    public static void assertAgrees(Result expected, String verdict, Instant decidedOn, Double achieved, String what) {
        assertThat(verdict).as(what).isEqualTo(expected.verdict);
        if (decidedOn != null) {
            double minute = Duration.between(Rig.START, decidedOn).toMillis() / 60_000.0;
            assertThat(minute)
                    .as(what)
                    .isBetween((double) expected.minute, expected.minute + (verdict.equals("REJECT") ? 1.0 : 0));
        }
        if (expected.achieved != null && achieved != null) {
            assertThat(achieved).as(what).isCloseTo(expected.achieved, within(1e-9));
        }
    }
}
