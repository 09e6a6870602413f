package org.acceptline.tracker.ledger.log;

/**
 * How long a log is, and about how many bytes of memory each use of the whole of it takes.
 *
 * @param told the lines that documents tell in words: all but plain runs
 * @param prose the bytes of text beyond what a plain run has
 */
public record LogSize(long lines, long told, long prose) {
    /** Its JSON is held packed, and copied as it grows. */
    public long toPack() {
        return 170 * lines + 3 * prose;
    }

    public long toReplay() {
        return 350 * lines + 2 * prose;
    }

    public long toTabulate() {
        return toReplay() + 2000 * told + 2 * prose;
    }

    /** A PDF is held whole, with a row for each line that it shows. */
    public long toPrint(boolean withRuns) {
        return toTabulate() + 2500 * (withRuns ? lines : told) + 6 * prose;
    }
}
