package org.acceptline.tracker.web.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.Objects;
import org.acceptline.core.criteria.Period;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The time that a test's limits are judged over, as the API spells it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PeriodJson(
        @Schema(format = "date-time", description = "By default, the first running") @Nullable
        String start,

        @Schema(description = "Its length on the clock") @Nullable
        BigDecimal hours,

        @Schema(description = "Or its length in the test's measure, over all units") @Nullable
        BigDecimal exposure,

        @Schema(description = "Whether the clock stands while every unit on test is excused") @Nullable
        Boolean excusedExtends) {

    static @Nullable PeriodJson of(@Nullable Period period) {
        return period == null
                ? null
                : new PeriodJson(
                        Objects.toString(period.start(), null),
                        period.hours(),
                        period.exposure(),
                        period.excusedExtends());
    }

    Period period() {
        return new Period(UnitsApi.instant("start", start), hours, exposure, excusedExtends);
    }
}
