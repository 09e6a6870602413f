package org.acceptline.support;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Rigs that log one-hour runs, each for a unit of its own, and send a request again until it is acknowledged. */
public final class Writers {
    /** They keep going flat out for this many more than a test awaits, so that a fault just then finds writes under way. */
    private static final int OVERRUN = 60;

    private final Rig test;
    private final AtomicBoolean stopping = new AtomicBoolean();
    private final Map<Long, String> acknowledged = new ConcurrentHashMap<>();
    private final CompletableFuture<List<Integer>> counts;
    private volatile int wanted;

    public Writers(Client client, int count) {
        test = Rig.create(
                client,
                100_000,
                IntStream.range(0, count).mapToObj(unit -> "'U" + unit + "'").collect(joining(",", "'units':[", "]")));
        counts = CompletableFuture.supplyAsync(() -> Waiting.together(count, this::write))
                .orTimeout(4, TimeUnit.MINUTES);
    }

    private int write(int unit) {
        int hour = 0;
        for (; !stopping.get() && hour < 5000; hour++) {
            if (acknowledged.size() > wanted + OVERRUN) {
                // A trickle, which leaves the processors to whatever else the test is waiting for.
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
            }
            Rig keyed = test.as(test.client().with("Idempotency-Key", test.id() + "-" + unit + "-" + hour));
            String run = Rig.run("U" + unit, hour, hour + 1);
            String what = "U" + unit + " " + Rig.at(hour);
            Waiting.until("an entry to be acknowledged", () -> {
                Client.Reply reply = keyed.tryLog(run);
                if (reply.status() != 503) {
                    assertThat(acknowledged.put(reply.created().at("/ids/0").asLong(), what))
                            .isNull();
                }
                return reply.status() != 503;
            });
        }
        return hour;
    }

    public Rig test() {
        return test;
    }

    public void awaitMore(int entries) {
        wanted = acknowledged.size() + entries;
        Waiting.until(
                "more entries", () -> acknowledged.size() >= wanted || (counts.isDone() && counts.join() != null));
    }

    /** Stops them, and checks that the log holds each acknowledged entry, once, and nothing else. */
    public void assertNothingLostOrDoubled() {
        stopping.set(true);
        int hours = counts.join().stream().mapToInt(Integer::intValue).sum();
        assertThat(test.all("entries").stream()
                        .filter(entry -> entry.has("start"))
                        .collect(toMap(
                                entry -> entry.get("id").asLong(),
                                entry -> entry.get("unit").asText() + " "
                                        + entry.get("start").asText())))
                .hasSize(hours)
                .isEqualTo(acknowledged);
        assertThat(test.hours()).isEqualTo(hours);
        test.assertIntact();
    }
}
