package org.acceptline.tracker.ledger.totals;

/** Some units' rows, added up. The last four are counts of units. */
record UnitSums(
        int count,
        long operatingMillis,
        long exposure,
        long indexedMillis,
        int running,
        int low,
        int behind,
        int beating) {
    static final UnitSums NONE = new UnitSums(0, 0, 0, 0, 0, 0, 0, 0);

    UnitSums plus(UnitSums other) {
        return with(other, 1);
    }

    UnitSums minus(UnitSums other) {
        return with(other, -1);
    }

    private UnitSums with(UnitSums other, int sign) {
        return new UnitSums(
                count + sign * other.count,
                operatingMillis + sign * other.operatingMillis,
                exposure + sign * other.exposure,
                indexedMillis + sign * other.indexedMillis,
                running + sign * other.running,
                low + sign * other.low,
                behind + sign * other.behind,
                beating + sign * other.beating);
    }
}
