package org.acceptline.core.criteria;

import java.time.ZoneId;
import java.util.List;
import org.acceptline.core.text.Hours;

/** One unbroken down time of a unit. The hours that a run lacks are taken as one outage, apart from any beside that run. */
record LongestOutage(long most) implements Criterion {

    @Override
    public boolean countsTime() {
        return true;
    }

    @Override
    public void pass(Tally seen, List<Slice> slices) {
        long[] spells = seen.spellsFor(slices.size());
        for (int i = 0; i < spells.length; i++) {
            Slice slice = slices.get(i);
            boolean goesOn = !slice.fresh() && (slice.state().isDown() || slice.state() == UnitState.RUNNING);
            spells[i] = (goesOn ? spells[i] : 0) + slice.down();
            seen.longest = Math.max(seen.longest, spells[i]);
        }
    }

    @Override
    public boolean canBeMet(Tally seen, Rest rest) {
        return seen.longest <= most;
    }

    @Override
    public Double achieved(Tally seen) {
        return Hours.toDouble(seen.longest);
    }

    @Override
    public String limit() {
        return "no unbroken down time of more than " + Hours.exactText(most);
    }

    @Override
    public String progress(Tally seen, ZoneId zone) {
        return "longest outage " + TotalDowntime.against(seen.longest, most);
    }
}
