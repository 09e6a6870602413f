package org.acceptline.core.logbook;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.Standing;
import org.jspecify.annotations.Nullable;

/**
 * A change that a tester asks for. It changes nothing; a manager answers it with a revision. With no classification, run
 * or failure to put in its place, it asks for the entry to be voided, or the import undone.
 *
 * @param failureId the entry to change, if that is a failure
 * @param entryId the entry to change, if it is not
 * @param effect what it would have done to the verdict when it was asked for, if that is why it waits
 * @param askedBy who asked, if not the author of this revision
 * @param batch the change, if it is to several entries as one; {@code entryId} is then the first of them
 * @param fact what to put in the entry's place, if that is neither a run nor a failure; or a mend to add
 */
public record Request(
        @Nullable Long failureId,
        @Nullable Long entryId,
        @Nullable Classification classification,
        @Nullable Long causedBy,
        @Nullable Run run,
        @Nullable Failure failure,
        String reason,
        State state,
        @Nullable Effect effect,
        @Nullable String askedBy,
        @Nullable Batch batch,
        @Nullable Wanted fact)
        implements Entry {
    /** An entry as a line would hold it. */
    public record Wanted(String kind, String data) {
        static Wanted of(Entry entry) {
            return new Wanted(Kind.of(entry).toString(), CanonicalJson.of(entry));
        }
    }

    public enum State {
        WAITING,
        APPROVED,
        DECLINED,
        /** Its entry was changed in some other way first. */
        LAPSED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public record Effect(Standing from, Standing to) {}

    /** For a failure to stop counting, as {@code wanted} does. */
    public static Request toClassify(long failureId, Failure wanted, String reason) {
        return new Request(
                failureId,
                null,
                wanted.classification(),
                wanted.causedBy(),
                null,
                null,
                requireNonNullElse(wanted.reason(), reason),
                State.WAITING,
                null,
                null,
                null,
                null);
    }

    /** For a failure that has just been logged to be moved into burn-in. */
    public static Request toExclude(long failureId, Failure wanted, String reason) {
        return waiting(failureId, true, wanted, null, reason, null);
    }

    /** For an entry to be replaced, or with null voided. */
    public static Request toReplace(Line entry, @Nullable Entry replacement, String reason, @Nullable Effect effect) {
        return waiting(entry.id(), entry.kind() == Kind.FAILURE, replacement, null, reason, effect);
    }

    /** It is about the test, since there is no entry yet. */
    public static Request toAdd(Mend mend, Effect effect) {
        return waiting(TestSettings.ID, false, mend, null, mend.reason(), effect);
    }

    /** Whether it asks for a new entry. */
    public boolean adds() {
        return fact != null && targetId() == TestSettings.ID;
    }

    public static Request toApply(Batch batch, String reason, @Nullable Effect effect) {
        return waiting(batch.ids().get(0), false, null, batch, reason, effect);
    }

    private static Request waiting(
            long id,
            boolean ofFailure,
            @Nullable Entry wanted,
            @Nullable Batch batch,
            String reason,
            @Nullable Effect effect) {
        return new Request(
                ofFailure ? id : null,
                ofFailure ? null : id,
                null,
                null,
                wanted instanceof Run run ? run : null,
                wanted instanceof Failure failure ? failure : null,
                reason,
                State.WAITING,
                effect,
                null,
                batch,
                wanted == null || ofFailure || wanted instanceof Run ? null : Wanted.of(wanted));
    }

    public List<Long> targetIds() {
        return adds() ? List.of() : batch == null ? List.of(targetId()) : batch.ids();
    }

    public long targetId() {
        return failureId != null ? failureId : requireNonNull(entryId);
    }

    /** What it wants in place of what the entry says now; null is void. */
    public @Nullable Entry replacing(@Nullable Entry present) {
        if (classification != null && present instanceof Failure counted) {
            return counted.classified(classification, causedBy, reason);
        }
        return fact != null ? Kind.named(fact.kind()).read(fact.data()) : run != null ? run : failure;
    }

    public Request answered(State answer) {
        return copy(answer, effect, askedBy);
    }

    /** The same wish, about an entry that has changed since. */
    public Request renewed(String asker) {
        return copy(state, null, asker);
    }

    private Request copy(State now, @Nullable Effect would, @Nullable String asker) {
        return new Request(
                failureId, entryId, classification, causedBy, run, failure, reason, now, would, asker, batch, fact);
    }

    /**
     * One change to a set of entries. With none of its three values it voids them.
     *
     * @param toUnit the unit to move them to
     * @param shiftMillis how much later to make them; negative is earlier
     * @param backTo puts them back as they were when the log had this many lines
     */
    public record Batch(
            List<Long> ids,
            @Nullable Long toUnit,
            @Nullable Long shiftMillis,
            @Nullable Long backTo) {}
}
