package org.acceptline.core.logbook;

/** A log that cannot be the one that was written. */
public final class BrokenLog extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BrokenLog(String message) {
        super(message);
    }
}
