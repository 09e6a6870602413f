package org.acceptline.tracker.ledger.totals;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import org.acceptline.core.decision.Census;
import org.acceptline.core.logbook.CanonicalJson;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/**
 * What the row of a test with many units keeps about them, so that a write can leave most of them unread. The
 * component names are stored.
 *
 * @param instant the one that the units are filed by: that of the decision or one near it, or {@link Census#EVER}
 * @param lastLogged the latest instant of any run or failure
 * @param lastFailure no failure is later than this
 * @param operated the real time up to the decision, unless the test is in plain hours
 */
public record UnitIndex(
        UnitSums sums,
        long instant,
        @Nullable Long lastLogged,
        @Nullable Long lastFailure,
        @Nullable Reached reached,
        @Nullable Reached operated) {

    /** The first instant with this much accumulated time, which every verdict of an accepted test asks for. */
    record Reached(long millis, long instant) {}

    long lowBelow() {
        return Census.lowBelow(sums.indexedMillis(), sums.count());
    }

    @Converter
    @Immutable
    public static class Column implements AttributeConverter<@Nullable UnitIndex, @Nullable String> {
        @Override
        public @Nullable String convertToDatabaseColumn(@Nullable UnitIndex index) {
            return index == null ? null : CanonicalJson.streamed(index);
        }

        @Override
        public @Nullable UnitIndex convertToEntityAttribute(@Nullable String json) {
            return json == null ? null : CanonicalJson.read(json, UnitIndex.class);
        }
    }
}
