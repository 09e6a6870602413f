package org.acceptline.tracker.ledger.totals;

/** Makes units that belong to no database. */
public final class UnstoredUnits {
    private UnstoredUnits() {}

    public static Unit unit(long id, String serial) {
        return new Unit(1, id, serial);
    }
}
