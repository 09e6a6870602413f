package org.acceptline.core.logbook;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Works out every unit's hours from the facts of a log alone, and checks that its derived lines say the same. */
public final class HoursAudit {

    private HoursAudit() {}

    /** Whether an entry is one that no release before facts were logged could have written. */
    public static boolean isOfTheTimeline(@Nullable Entry entry) {
        return Derived.is(entry)
                || entry instanceof Press
                || entry instanceof Move
                || entry instanceof Beats
                || entry instanceof Mend
                || (entry instanceof Run run && run.counted() != null)
                || (entry instanceof Failure failure && (failure.stop() != null || failure.beforeCounting() != null))
                || (entry instanceof Entry.MeterReading reading && reading.addsGain() != null)
                || (entry instanceof Entry.Outage outage && (outage.until() != null || outage.all() != null))
                || (entry instanceof Entry.Swap swap && swap.started() != null)
                || (entry instanceof Request request && request.fact() != null);
    }

    /** Throws {@link BrokenLog} if they differ. A log with no such entry has only typed runs, which are its hours. */
    public static void check(Replay replay) {
        SortedMap<Long, Entry> entries = replay.current(Entry.class);
        if (entries.values().stream().noneMatch(HoursAudit::isOfTheTimeline)) {
            return;
        }
        Stories.of(entries, replay.current(Failure.class), replay.settings().measure())
                .forEach(story -> check(story, (TestUnit) requireNonNull(entries.get(story.unitId()))));
    }

    private static void check(Story story, TestUnit unit) {
        if (!unit.equals(story.unit())) {
            throw new BrokenLog("The periods off test of " + unit.serial() + " are not those that its facts give.");
        }
        if (!story.bearsOnRuns() && story.entries().values().stream().noneMatch(HoursAudit::isOfTheTimeline)) {
            return;
        }

        List<Derived.LoggedRun> runs = new ArrayList<>();
        story.entries().forEach((id, entry) -> {
            if (entry instanceof Run run && run.source() != null) {
                runs.add(new Derived.LoggedRun(id, run.source(), run.run()));
            }
        });
        new Derived(story, story.timeline(), Derived.ALWAYS, new Derived.Changes() {
                    @Override
                    public void add(Entry entry) {
                        throw new BrokenLog("The facts about " + unit.serial() + " give a " + Kind.of(entry)
                                + " that the log does not have.");
                    }

                    @Override
                    public void replace(long id, @Nullable Entry entry) {
                        throw new BrokenLog(
                                "Entry #" + id + " is not what the facts about " + unit.serial() + " give.");
                    }
                })
                .follow(runs);
    }
}
