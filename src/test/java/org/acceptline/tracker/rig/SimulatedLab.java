package org.acceptline.tracker.rig;

import static java.util.stream.Collectors.toMap;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.acceptline.core.text.Hours;
import org.acceptline.support.Rig;

/**
 * A lab that is simulated minute by minute. It knows what its units really ran, and gives the calls that tell of it, in
 * every way that a lab has. It knows nothing of how hours are derived.
 */
final class SimulatedLab {
    enum Counting {
        HOURS("'requiredMtbfHours':1000000"),
        CYCLES("'measure':'cycles','requiredMtbf':100000000"),
        /** At level 20 the factor is 4, and at level 30 it is 9. */
        STRESSED(
                "'requiredMtbfHours':1000000,'acceleration':{'model':'inverse-power','exponent':2,'use':{'level':10},'test':{'level':20}}");

        final String terms;

        Counting(String terms) {
            this.terms = terms;
        }
    }

    private static final int MINUTES = 400;
    private static final int CYCLES_A_MINUTE = 7;

    /** How a spell of running that no timer saw begin is told. */
    private enum Told {
        TYPED,
        BEATS,
        METER
    }

    private static final class Item {
        final String serial;
        final Call added;
        final List<String> beats = new ArrayList<>();
        boolean on;
        boolean timed;
        boolean broken;
        boolean offTest;
        boolean beating;
        int repairedAt;
        int powerAt;
        Told told;
        boolean hot;
        int since;
        int minutesThen;
        int minutes;
        int weighted;

        Item(String serial, Call added) {
            this.serial = serial;
            this.added = added;
        }
    }

    private final Counting counting;
    private final Random random;
    private final List<Item> items = new ArrayList<>();
    private final List<Call> calls = new ArrayList<>();
    private int now;
    private int failures;

    SimulatedLab(Counting counting, Random random) {
        this.counting = counting;
        this.random = random;
        Stream.of("A", "B", "C").forEach(serial -> items.add(new Item(serial, null)));
        for (; now < MINUTES; now++) {
            if (random.nextInt(12) == 0) {
                happen(items.get(random.nextInt(items.size())));
            }
            items.forEach(this::pass);
        }
        stopAll();
        items.forEach(this::pass);
        items.forEach(this::sendBeats);
    }

    List<Call> calls() {
        return calls;
    }

    int failures() {
        return failures;
    }

    /** By serial, in hours, equivalent hours or cycles. */
    Map<String, Double> exposures() {
        return items.stream().collect(toMap(item -> item.serial, item -> switch (counting) {
            case HOURS -> item.minutes / 60.0;
            case CYCLES -> item.minutes * (double) CYCLES_A_MINUTE;
            case STRESSED -> item.weighted / 60.0;
        }));
    }

    private boolean isPaused(Item item) {
        return now < item.repairedAt || now < item.powerAt;
    }

    private boolean runs(Item item) {
        return item.on && !isPaused(item);
    }

    private void pass(Item item) {
        boolean beats = runs(item) && item.told == Told.BEATS;
        if (beats || item.beating) {
            item.beats.add("{'unit':'%s','at':'%s','running':%s%s}"
                    .formatted(
                            item.serial,
                            at(now),
                            beats,
                            counting == Counting.CYCLES ? ",'counter':" + shown(item) : ""));
            if (random.nextInt(25) == 0) {
                sendBeats(item);
            }
        }
        item.beating = beats;
        if (runs(item)) {
            item.minutes++;
            item.weighted += item.hot ? 9 : 4;
        }
    }

    private void sendBeats(Item item) {
        if (!item.beats.isEmpty()) {
            tell(item, "heartbeats", item.beats.toString());
            item.beats.clear();
        }
    }

    private void happen(Item item) {
        boolean timers = counting != Counting.CYCLES;
        switch (random.nextInt(16)) {
            case 0, 1 -> {
                if (timers) {
                    startAll();
                }
            }
            case 2 -> {
                if (timers && !item.offTest) {
                    tell(item, "timers", press("start", ",'unit':'" + item.serial + "'"));
                    item.on = item.timed = true;
                    item.broken = false;
                    item.repairedAt = item.powerAt = 0;
                }
            }
            case 3, 4, 5 -> switchUntimed(item);
            case 6 -> stopAll();
            case 7 -> tell(null, "timers", press("confirm", ""));
            case 8, 9 -> fail(item);
            case 10 -> outage();
            case 11 -> move(item);
            case 12 -> swap(item);
            case 13 -> mistake();
            default -> read(item);
        }
    }

    private void startAll() {
        tell(null, "timers", press("start", ",'skipUnderRepair':true"));
        for (Item item : items) {
            if (!item.offTest && !item.broken) {
                item.on = item.timed = true;
                item.powerAt = 0;
            }
        }
    }

    private void stopAll() {
        tell(null, "timers", press("stop", ""));
        items.forEach(this::switchOff);
    }

    private void switchUntimed(Item item) {
        if (item.on) {
            if (item.timed) {
                tell(item, "timers", press("stop", ",'units':['" + item.serial + "']"));
            }
            switchOff(item);
        } else if (!item.offTest && !isPaused(item)) {
            // A meter shows only later that a broken unit was mended.
            item.told = Told.values()[random.nextInt(item.broken ? 2 : 3)];
            item.hot = counting == Counting.STRESSED && item.told == Told.TYPED && random.nextBoolean();
            item.on = true;
            item.broken = false;
            item.since = now;
            item.minutesThen = item.minutes;
            if (item.told == Told.METER) {
                read(item);
            }
        }
    }

    private void switchOff(Item item) {
        int ran = item.minutes - item.minutesThen;
        if (item.told == Told.TYPED) {
            String run = "[{'kind':'run','unit':'%s','start':'%s','end':'%s'%s%s}]"
                    .formatted(
                            item.serial,
                            at(item.since),
                            at(now),
                            ",'hours':" + Hours.of(ran * 60_000L),
                            counting == Counting.CYCLES
                                    ? ",'usage':" + ran * CYCLES_A_MINUTE
                                    : item.hot ? ",'stress':{'level':30}" : "");
            tellOnce(item, "entries", run);
        } else if (item.told == Told.METER) {
            read(item);
        }
        item.on = item.timed = item.hot = false;
        item.told = null;
    }

    private void fail(Item item) {
        if (!runs(item)) {
            return;
        }
        failures++;
        int kind = random.nextInt(3);
        String more = kind == 0 ? "" : ",'stopsUnit':true";
        if (kind == 1) {
            switchOff(item);
            item.broken = true;
        } else if (kind == 2) {
            item.repairedAt = now + 1 + random.nextInt(40);
            more += ",'until':'" + at(item.repairedAt) + "'";
        }
        String failure = "{'kind':'failure','unit':'%s','at':'%s'%s}";
        String right = failure.formatted(item.serial, at(now), more);
        if (item.added != null || random.nextBoolean()) {
            tellOnce(item, "entries", "[" + right + "]");
        } else {
            String serial = "ABC".substring(now % 3, now % 3 + 1);
            tellWrongly("entries", "[" + failure.formatted(serial, at(now - 9), more) + "]", "/ids/0", right);
        }
    }

    private void outage() {
        boolean ends = random.nextBoolean();
        int back = now + 1 + random.nextInt(40);
        tell(
                null,
                "outages",
                "{'reason':'Power cut','at':'%s'%s}".formatted(at(now), ends ? ",'until':'" + at(back) + "'" : ""));
        for (Item item : items) {
            if (ends) {
                item.powerAt = Math.max(item.powerAt, back);
            } else {
                switchOff(item);
            }
        }
    }

    private void move(Item item) {
        if (item.added == null) {
            long id = 2L + items.indexOf(item);
            tell(
                    item,
                    "units/" + id + (item.offTest ? "/return" : "/off-test"),
                    "{'reason':'On loan','at':'" + at(now) + "'}");
            switchOff(item);
            item.offTest = !item.offTest;
        }
    }

    private void swap(Item item) {
        if (item.offTest || items.stream().anyMatch(this::isPaused)) {
            return;
        }
        String serial = "S" + now;
        Item spare = new Item(
                serial,
                tell(
                        item,
                        "swaps",
                        "{'unit':'%s','spare':'%s','reason':'Worn','at':'%s'}"
                                .formatted(item.serial, serial, at(now))));
        spare.on = spare.timed = item.timed;
        switchOff(item);
        item.offTest = true;
        items.add(spare);
    }

    private void mistake() {
        tellWrongly("outages", "{'reason':'The wrong rig','at':'" + at(now) + "'}", "/id", "null");
    }

    private void read(Item item) {
        tell(
                item,
                "meter-readings",
                "[{'unit':'%s','at':'%s','reading':%s}]".formatted(item.serial, at(now), shown(item)));
    }

    private Object shown(Item item) {
        return counting == Counting.CYCLES
                ? 5000 + item.minutes * CYCLES_A_MINUTE
                : Hours.of((6000 + item.minutes) * 60_000L);
    }

    private String press(String action, String more) {
        return "{'action':'%s','at':'%s'%s}".formatted(action, at(now), more);
    }

    /** Some are told twice. A spare can be named only once a swap has added it. */
    private Call tell(Item about, String route, String json) {
        Call first = Call.posting(route, json).following(about == null ? null : about.added);
        calls.add(first);
        if (random.nextInt(5) == 0) {
            calls.add(Call.posting(route, json).following(first.after()));
        }
        return first;
    }

    /** Told twice, a run would overlap itself and a failure would be two, so these are repeated under one key. */
    private void tellOnce(Item about, String route, String json) {
        String key = calls.size() + "-";
        for (int times = random.nextInt(5) == 0 ? 2 : 1; times > 0; times--) {
            calls.add(new Call(
                    route + " " + json,
                    about.added,
                    test -> test.as(test.client().with("Idempotency-Key", key + test.id()))
                            .post(route, json)
                            .created()));
        }
    }

    private void tellWrongly(String route, String json, String idAt, String right) {
        long[] id = new long[1];
        Call wrong = new Call(
                route + " " + json,
                test -> id[0] = test.post(route, json).created().at(idAt).asLong());
        calls.add(wrong);
        calls.add(new Call(
                "correct " + json + " to " + right,
                wrong,
                test -> test.correct(id[0], 1, right).created()));
    }

    private static Instant at(int minute) {
        return Rig.START.plusSeconds(60L * minute);
    }
}
