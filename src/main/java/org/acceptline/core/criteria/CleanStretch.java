package org.acceptline.core.criteria;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Every unit on test runs so long together. A counted failure restarts the stretch. In hours so does down time, and
 * anything else but running pauses it.
 *
 * @param inHours false if its length is exposure, which each unit must then gain
 */
record CleanStretch(long length, boolean inHours, @Nullable Long mostRestarts, Measure scale) implements Criterion {

    static CleanStretch of(Clause clause, Measure measure) {
        boolean inHours = clause.hours() != null;
        if (inHours == (clause.exposure() != null)) {
            throw Refusal.invalid("hours", "Give the stretch once: in hours, or as exposure.");
        }
        Measure scale = inHours ? Measure.HOURS : measure;
        return new CleanStretch(
                scale.toMillis(
                        inHours
                                ? Amounts.setting("hours", clause.hours(), Amounts.LONGEST_RUN)
                                : Amounts.stated("exposure", clause.exposure(), measure)),
                inHours,
                clause.mostRestarts() == null
                        ? null
                        : Long.valueOf(Clause.count("mostRestarts", clause.mostRestarts(), 0)),
                scale);
    }

    @Override
    public Window window() {
        return Window.FROM_THE_START;
    }

    @Override
    public boolean countsTime() {
        return inHours;
    }

    /** The first spell is the stretch. In exposure, each unit's own follows it. */
    @Override
    public void pass(Tally seen, List<Slice> slices) {
        long[] spells = seen.spellsFor(inHours ? 1 : 1 + slices.size());
        if (inHours && slices.stream().anyMatch(slice -> slice.down() > 0 || slice.lacksHours())) {
            restart(seen, slices.get(0).from());
        } else if (inHours) {
            spells[0] += slices.stream()
                    .filter(Slice::expected)
                    .mapToLong(Slice::running)
                    .min()
                    .orElse(0);
        } else {
            Arrays.setAll(
                    spells, i -> i == 0 ? 0 : spells[i] + slices.get(i - 1).exposure());
            spells[0] = IntStream.range(0, slices.size())
                    .filter(i -> slices.get(i).expected())
                    .mapToLong(i -> spells[i + 1])
                    .min()
                    .orElse(0);
        }
        seen.longest = Math.max(seen.longest, spells[0]);
    }

    @Override
    public void fail(Tally seen, long at, Rest rest) {
        seen.failures++;
        restart(seen, at);
    }

    /** A failure and the down time after it are one restart. */
    private static void restart(Tally seen, long at) {
        if (Arrays.stream(seen.spells).anyMatch(spell -> spell > 0) && seen.ending == null) {
            seen.restarts++;
            seen.restartedAt = at;
        }
        Arrays.fill(seen.spells, 0);
    }

    private static long present(Tally seen) {
        return seen.spells.length == 0 ? 0 : seen.spells[0];
    }

    @Override
    public boolean canBeMet(Tally seen, Rest rest) {
        return mostRestarts == null || seen.restarts <= mostRestarts;
    }

    @Override
    public boolean isComplete(Tally seen, Rest rest) {
        return present(seen) >= length;
    }

    @Override
    public Double achieved(Tally seen) {
        return scale.toDouble(seen.longest);
    }

    @Override
    public boolean isCeiling() {
        return false;
    }

    @Override
    public String limit() {
        return scale.exactText(length) + " on end with no failure" + (inHours ? " and no down time" : "")
                + (mostRestarts == null
                        ? ", restarting as often as it takes"
                        : mostRestarts == 0 ? ", with no restart" : ", within " + Words.count(mostRestarts, "restart"));
    }

    @Override
    public String progress(Tally seen, ZoneId zone) {
        Long restarted = seen.restartedAt;
        return "clean for " + scale.text(seen.ending == null ? present(seen) : seen.longest) + " of "
                + scale.exactText(length)
                + (restarted == null
                        ? ""
                        : "; restarted " + (seen.restarts == 1 ? "" : seen.restarts + " times, last ") + "on "
                                + Words.date(Instant.ofEpochMilli(restarted), zone));
    }

    @Override
    public String left(Tally seen, Rest rest) {
        return scale.remainingText(length - present(seen)) + " to go"
                + (mostRestarts == null || mostRestarts == 0
                        ? ""
                        : ", and " + Words.count(mostRestarts - seen.restarts, "restart") + " left");
    }
}
