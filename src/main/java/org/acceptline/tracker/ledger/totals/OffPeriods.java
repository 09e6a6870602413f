package org.acceptline.tracker.ledger.totals;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import java.util.List;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.TestUnit;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** A unit's periods off test that are over, as its row keeps them. The component's name is stored. */
public record OffPeriods(List<TestUnit.OffPeriod> periods) {
    @Converter
    @Immutable
    public static class Column implements AttributeConverter<@Nullable OffPeriods, @Nullable String> {
        @Override
        public @Nullable String convertToDatabaseColumn(@Nullable OffPeriods periods) {
            return periods == null ? null : CanonicalJson.streamed(periods);
        }

        @Override
        public @Nullable OffPeriods convertToEntityAttribute(@Nullable String json) {
            return json == null ? null : CanonicalJson.read(json, OffPeriods.class);
        }
    }
}
