package org.acceptline.support;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.stream.IntStream;

/** Heartbeats as a rig sends them. Times are minutes after {@link Rig#START}. */
public final class Beats {
    private Beats() {}

    public static Instant minute(double minute) {
        return Rig.at(minute / 60);
    }

    public static String beat(String unit, Instant at, boolean running) {
        return "{'unit':'" + unit + "','at':'" + at + "','running':" + running + "}";
    }

    public static String running(String unit, double minute) {
        return beat(unit, minute(minute), true);
    }

    public static String stopped(String unit, double minute) {
        return beat(unit, minute(minute), false);
    }

    /** A beat that says running each minute, both ends included. */
    public static String running(String unit, int from, int to) {
        return IntStream.rangeClosed(from, to)
                .mapToObj(minute -> running(unit, minute))
                .collect(joining(","));
    }

    public static Client.Reply send(Rig test, String... beats) {
        return test.post("heartbeats", "[" + String.join(",", beats) + "]");
    }

    public static double loggedMinutes(Rig test) {
        return minutes(test.verdict());
    }

    /** With those that are not yet logged. */
    public static double liveMinutes(Rig test) {
        JsonNode verdict = test.verdict();
        return minutes(verdict.get("live").isNull() ? verdict : verdict.get("live"));
    }

    private static double minutes(JsonNode verdict) {
        return Math.round(verdict.get("hours").asDouble() * 3_600_000) / 60_000.0;
    }
}
