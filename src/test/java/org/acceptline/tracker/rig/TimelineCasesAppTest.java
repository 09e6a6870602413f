package org.acceptline.tracker.rig;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.support.Beats;
import org.acceptline.support.Case;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Stories whose hours can be worked out by hand. Each is told in every order: by the API, by the pages and from a phone's queue. */
@QuarkusTest
class TimelineCasesAppTest {
    private enum Route {
        API,
        PAGE,
        QUEUE
    }

    private static final Pattern FACT = Pattern.compile("(?:([AB]) )?([a-z-]+) ([\\d.]+)(?:-([\\d.]+))?");

    /** Recent enough for a phone to have kept them. */
    private final Instant origin = Instant.now().minus(Duration.ofDays(5)).truncatedTo(ChronoUnit.HOURS);

    private long lastFailure;
    private long lastOutage;

    static Stream<Arguments> cases() {
        return Stream.of(
                        "stop 10, start 0 = 10",
                        "dies 10, dies 50, start 0, start 40 = 20",
                        "start 0, stop 50, start 40, outage 10 = 20",
                        "outage 10, run 20-22, start 0 = 12",
                        "start 0, run 50-52, outage 40 = 42",
                        "start 0, beat 50, stopped-beat 51, stop 40 = 41",
                        "start 0, dies 10, corrected 5 = 5",
                        "start 0, outage 10, voided 10, stop 30 = 30",
                        "start 4, stop 6, start 0, stop 2 = 4",
                        "start 0, dies 5, dies 2, start 3 = 4",
                        "start 0, A dies 6, B corrected 6, stop 10 = 10 6",
                        "start 0, outage 4-6, stop 10 = 8",
                        "start 0, dies 4-8, stop 6 = 4",
                        "run 0-10, outage 4-6 = 8")
                .flatMap(story -> Arrays.stream(Route.values()).map(route -> Arguments.of(story, route)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void holdsInEveryOrder(String story, Route route) {
        String[] sides = story.split(" = ", -1);
        List<Double> expected = Case.hours(sides[1]);
        List<List<Call>> orders = Call.everyOrder(calls(sides[0], route));
        // The routes end in the same code, so the API takes every order of a longer story, and the forms a share each.
        int step = orders.size() > 6 && route != Route.API ? 6 : 1;
        for (int i = List.of(Route.values()).indexOf(route) % step; i < orders.size(); i += step) {
            Rig test = Lab.test(
                    1_000_000, "'longestGapMinutes':60,'units':" + (expected.size() == 1 ? "['A']" : "['A','B']"));
            orders.get(i).forEach(call -> call.send().accept(test));

            assertThat(test.all("units"))
                    .as(orders.get(i)::toString)
                    .allMatch(unit -> !unit.get("state").asText().equals("running"))
                    .map(unit -> unit.get("hours").asDouble())
                    .zipSatisfy(
                            expected,
                            (hours, wanted) ->
                                    assertThat(hours).isCloseTo(wanted, within(route == Route.QUEUE ? 0.01 : 0)));
            assertThat(test.failures()).isEqualTo(story.split("dies", -1).length - 1);
            test.assertIntact();
        }
    }

    @Test
    void theWeekendGives659HoursInEveryOrder() {
        for (List<Call> order :
                Call.everyOrder(calls("start 0, stop 63, outage 41, start-all 46, dies 21", Route.API))) {
            Rig test = Lab.test(1_000_000, "'units':['A','B','U01..U10']");
            order.forEach(call -> call.send().accept(test));
            assertThat(test.hours()).as(order::toString).isEqualTo(21 + 11 * 58);
        }
    }

    private List<Call> calls(String story, Route route) {
        List<Call> calls = new ArrayList<>();
        for (String text : story.split(", ", -1)) {
            Matcher fact = FACT.matcher(text);
            assertThat(fact.matches()).as(text).isTrue();
            String unit = requireNonNullElse(fact.group(1), "A");
            String verb = fact.group(2);
            Instant at = hour(fact.group(3));
            Instant until = fact.group(4) == null ? null : hour(fact.group(4));
            calls.add(new Call(
                    text, List.of("corrected", "voided").contains(verb) ? calls.get(calls.size() - 1) : null, test -> {
                        if (route == Route.API || !sendForm(test, route, unit, verb, at, until)) {
                            send(test, unit, verb, at, until);
                        }
                        if (story.contains("corrected") || story.contains("voided")) {
                            lastFailure = lastOf(test, "failure");
                            lastOutage = lastOf(test, "outage");
                        }
                    }));
        }
        return calls;
    }

    private static long lastOf(Rig test, String kind) {
        return test.all("log").stream()
                .filter(line -> line.get("kind").asText().equals(kind))
                .mapToLong(line -> line.get("id").asLong())
                .max()
                .orElse(0);
    }

    private Instant hour(String hours) {
        return origin.plus(Duration.ofHours(Long.parseLong(hours)));
    }

    private void send(Rig test, String unit, String verb, Instant at, Instant until) {
        String end = until == null ? "" : ",'until':'" + until + "'";
        (switch (verb) {
                    case "start", "stop" -> test.press(verb, at, "");
                    case "start-all" -> test.press("start", at, "'skipUnderRepair':true");
                    case "dies" -> test.tryLog(Rig.failure(unit, at, "'stopsUnit':true" + end));
                    case "corrected" -> test.correct(lastFailure, 1, Rig.failure(unit, at, ""));
                    case "outage" -> test.post("outages", "{'reason':'Power cut','at':'" + at + "'" + end + "}");
                    case "voided" -> test.correct(lastOutage, 1, "null");
                    case "run" -> test.tryLog("{'kind':'run','unit':'A','start':'" + at + "','end':'" + until + "'}");
                    default -> Beats.send(test, Beats.beat(unit, at, verb.equals("beat")));
                })
                .created();
    }

    /** Gives false for what has no form. A phone's queue sends how old an entry is, in place of its time. */
    private static boolean sendForm(Rig test, Route route, String unit, String verb, Instant at, Instant until) {
        String id = unit.equals("A") ? "2" : "3";
        String time = route == Route.QUEUE ? "" : at.toString();
        String end = until == null ? "" : until.toString();
        List<String> fields = switch (verb) {
            case "start", "stop" -> List.of("timers", "timers", verb, "all", "at", time);
            case "dies" -> List.of("failures", "failure", "unit", id, "at", time, "until", end);
            case "outage" -> List.of("outages", "timers", "why", "Power cut", "at", time, "until", end);
            case "run" -> List.of("runs", "run", "unit", id, "start", at.toString(), "end", end);
            default -> List.of();
        };
        if (fields.isEmpty()) {
            return false;
        }
        String[] values = fields.subList(2, fields.size()).toArray(String[]::new);
        Forms forms = new Forms(test.as(Lab.TESTER));
        if (route == Route.QUEUE) {
            forms.queued(Duration.between(at, Instant.now()))
                    .post(fields.get(0), fields.get(1), values)
                    .expect(303);
        } else {
            forms.insisting(fields.get(0), fields.get(1), values).expect(303);
        }
        return true;
    }
}
