package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.HOUR;
import static org.acceptline.core.logbook.Entries.unit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acceptline.core.decision.FirstLogged;
import org.acceptline.support.Rig;

/** A log in memory with corrections, authors and writes. As in the product, a write ends with the lines that follow from it. */
final class WrittenLog {
    record Step(Line line, Entry before, Entry after) {}

    private final Replay replay = new Replay();
    private final List<Step> steps = new ArrayList<>();
    private final Map<Long, Line> latest = new HashMap<>();
    private boolean derives = true;
    private boolean writing;
    private int writes;
    private String author = "ann";
    private String reason = "Slip";

    /** With the units A and B. */
    WrittenLog(TestSettings settings) {
        add(settings, unit("A"), unit("B"));
    }

    /** From now on nothing is logged but what is given. */
    WrittenLog verbatim() {
        derives = false;
        return this;
    }

    WrittenLog by(String name, String why) {
        author = name;
        reason = why;
        return this;
    }

    /** In one write. Gives the id of the first, and the others have the next ids. */
    long add(Entry... entries) {
        long first = replay.length() + 1;
        together(() -> Stream.of(entries).forEach(entry -> append(replay.length() + 1, entry)));
        return first;
    }

    /** Null voids it. */
    void correct(long id, Entry entry) {
        together(() -> append(id, entry));
    }

    /** Logs an entry, and then corrects it. */
    long change(Entry first, Entry then) {
        long id = add(first);
        correct(id, then);
        return id;
    }

    void together(Runnable write) {
        if (writing) {
            write.run();
            return;
        }
        writing = true;
        writes++;
        write.run();
        // Whether a swap starts its spare is derived, and the spare's hours follow from that.
        for (int pass = 0; derives && pass < 2; pass++) {
            Stories.of(
                            replay.current(Entry.class),
                            replay.current(Failure.class),
                            replay.settings().measure())
                    .forEach(this::derive);
        }
        writing = false;
    }

    private void derive(Story story) {
        if (!story.unit().equals(replay.entry(story.unitId()))) {
            append(story.unitId(), story.unit());
        }
        new Derived(story, story.timeline(), Derived.ALWAYS, new Derived.Changes() {
                    @Override
                    public void add(Entry entry) {
                        append(replay.length() + 1, entry);
                    }

                    @Override
                    public void replace(long id, Entry entry) {
                        append(id, entry);
                    }
                })
                .follow(derivedRunsOf(story));
    }

    static List<Derived.LoggedRun> derivedRunsOf(Story story) {
        List<Derived.LoggedRun> runs = new ArrayList<>();
        story.entries().forEach((id, entry) -> {
            if (entry instanceof Run run && run.source() != null) {
                runs.add(new Derived.LoggedRun(id, run.source(), run.run()));
            }
        });
        return runs;
    }

    private void append(long id, Entry entry) {
        Line last = latest.get(id);
        Line line = new Line(
                        replay.length() + 1,
                        id,
                        last == null ? 1 : last.revision() + 1,
                        last == null ? Kind.of(entry) : last.kind(),
                        entry == null ? null : CanonicalJson.of(entry),
                        author,
                        Rig.START.plusSeconds(writes),
                        last == null ? null : reason,
                        "")
                .chainedTo(replay.head());
        Entry before = replay.entry(id);
        replay.add(line);
        latest.put(id, line);
        steps.add(new Step(line, before, replay.entry(id)));
    }

    Replay replay() {
        return replay;
    }

    List<Step> steps() {
        return steps;
    }

    Rewrites rewrites() {
        Rewrites rewrites = new Rewrites();
        steps.forEach(step -> rewrites.add(step.line, step.before, step.after));
        rewrites.endWrite();
        return rewrites;
    }

    FirstLogged asFirstLogged() {
        Replay again = new Replay();
        FirstLog first = new FirstLog(again);
        for (Step step : steps) {
            again.add(step.line);
            first.follow(step.line, step.before);
        }
        return first.judge(again.verdict());
    }

    /** The logged hours of A and of B. */
    List<Double> hours() {
        return replay.unitTotals().stream()
                .map(total -> (double) total.operatingMillis() / HOUR)
                .toList();
    }
}
