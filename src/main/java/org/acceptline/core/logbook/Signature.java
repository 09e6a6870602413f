package org.acceptline.core.logbook;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A manager's signature. It closes the log, and is the last line of the record that it makes.
 *
 * @param reason why, where the decision is the manager's and not the rules'
 * @param supersedes the test's previous record
 * @param waiver why it is accepted though it lacks a condition of the contract
 */
public record Signature(
        long recordId,
        Conclusion decision,
        String signer,
        String meaning,
        @Nullable String reason,
        @Nullable String remarks,
        @Nullable Long supersedes,
        @Nullable String waiver)
        implements Entry {

    public enum Conclusion {
        ACCEPT("Accepted"),
        REJECT("Rejected"),
        NONE("Closed without a decision");

        private final String words;

        Conclusion(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The number that a record is cited by. */
    public static String numberOf(long recordId) {
        return String.format(Locale.ROOT, "AR-%06d", recordId);
    }
}
