package org.acceptline.core.decision;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.acceptline.core.text.Words;

/** What a verdict asks about a test's units. A test can have thousands, so no answer need list them all. */
public interface Census {
    /** The instant that stands for all the hours there are. */
    long EVER = Long.MAX_VALUE;

    /**
     * The units to look at for a warning.
     *
     * @param units in the order in which they were added. Every running unit is among them
     * @param others how many more the warning is known to hold for. Those that it names come before all of these
     */
    record Shortlist(List<Evidence.UnitTotal> units, int others) {
        Found where(Predicate<Evidence.UnitTotal> test) {
            List<String> serials =
                    units.stream().filter(test).map(Evidence.UnitTotal::serial).toList();
            return new Found(serials.size() + others, Words.list(serials, serials.size() + others));
        }
    }

    /** How many units a warning holds for, and the words that name them. */
    record Found(int count, String names) {}

    /** The hours up to an instant: those of all units, and by id those of the ones that may have too few. */
    record Spread(long totalMillis, Shortlist mayBeLow, Map<Long, Long> millis) {}

    int count();

    long totalMillis();

    /** Every unit, in the order in which they were added. Only a contract's conditions need that. */
    List<Evidence.UnitTotal> all();

    /** The units that may be {@linkplain Evidence.UnitTotal#isBehind behind} an instant. */
    Shortlist mayBeBehind(long instant);

    /** The total takes in {@code unloggedMillis}, which running units had by that instant. */
    Spread spreadAt(long instant, long unloggedMillis);

    /** A unit with less exposure than this has less than half the average. */
    static long lowBelow(long totalMillis, int count) {
        return count == 0 ? 0 : -Math.floorDiv(-totalMillis, 2L * count);
    }
}
