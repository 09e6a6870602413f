package org.acceptline.tracker.demonstration.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.function.LongFunction;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.text.Hours;
import org.acceptline.tracker.demonstration.EntryChecks;
import org.acceptline.tracker.demonstration.EntryInput;
import org.acceptline.tracker.demonstration.totals.Units;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A run or a failure as the API spells it, which is as one flat object. A run takes start, end, hours and description; a failure, the rest. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record EntryFields(
        @Schema(enumeration = {"run", "failure"}) @Nullable String kind,
        @Nullable String unit,
        @Schema(format = "date-time") @Nullable String start,
        @Schema(format = "date-time") @Nullable String end,

        @Schema(description = "Operating hours, if fewer than end minus start") @Nullable
        BigDecimal hours,

        @Schema(format = "date-time") @Nullable String at,

        @Schema(format = "date-time", description = "For an approximate time: the start of the shift") @Nullable
        String earliestAt,

        @Schema(enumeration = {"unclassified", "independent", "dependent", "non-relevant"}) @Nullable
        String classification,

        @Nullable String description,
        @Nullable String part,
        @Nullable Long causedBy,
        @Nullable String reason,
        @Nullable String cause,
        @Nullable String correctiveAction,
        @Nullable BigDecimal repairHours,

        @Schema(
                description =
                        "When logging a failure: whether it also stops its unit, if that is running. Default false")
        @Nullable
        Boolean stopsUnit) {

    /** The fields of a stored run or failure. */
    static EntryFields of(Entry entry, LongFunction<String> serials) {
        if (entry instanceof Entry.Operation run) {
            return new EntryFields(
                    "run",
                    serials.apply(run.unitId()),
                    run.start().toString(),
                    run.end().toString(),
                    Hours.of(run.operatingMillis()),
                    null,
                    null,
                    null,
                    run.note(),
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null);
        }
        Entry.Failure failure = (Entry.Failure) entry;
        return new EntryFields(
                "failure",
                serials.apply(failure.unitId()),
                null,
                null,
                null,
                failure.at().toString(),
                failure.earliestAt() == null ? null : failure.earliestAt().toString(),
                failure.classification().toString(),
                failure.description(),
                failure.part(),
                failure.causedBy(),
                failure.reason(),
                failure.cause(),
                failure.correctiveAction(),
                failure.repairMillis() == null ? null : Hours.of(failure.repairMillis()),
                null);
    }

    EntryInput input(Units units) {
        String word = Texts.present("kind", kind);
        if (word.equals("run")) {
            refuseAny(
                    "run",
                    "at",
                    at,
                    "earliestAt",
                    earliestAt,
                    "classification",
                    classification,
                    "part",
                    part,
                    "causedBy",
                    causedBy,
                    "reason",
                    reason,
                    "cause",
                    cause,
                    "correctiveAction",
                    correctiveAction,
                    "repairHours",
                    repairHours,
                    "stopsUnit",
                    stopsUnit);
            return new EntryInput.Run(
                    units.named("unit", unit).id(),
                    Times.withOffset("start", start),
                    Times.withOffset("end", end),
                    hours,
                    description);
        }
        if (word.equals("failure")) {
            refuseAny("failure", "start", start, "end", end, "hours", hours);
            return new EntryInput.Failure(
                    units.named("unit", unit).id(),
                    Times.withOffset("at", at),
                    earliestAt == null ? null : Times.withOffset("earliestAt", earliestAt),
                    new EntryChecks.Findings(
                            classification, description, part, causedBy, reason, cause, correctiveAction, repairHours),
                    Boolean.TRUE.equals(stopsUnit));
        }
        throw Refusal.invalid("kind", Texts.quote(word) + " is not one of run, failure.");
    }

    private static void refuseAny(String kind, @Nullable Object... namesAndValues) {
        for (int i = 0; i < namesAndValues.length; i += 2) {
            if (namesAndValues[i + 1] != null) {
                throw Refusal.invalid(String.valueOf(namesAndValues[i]), "A " + kind + " has no such field.");
            }
        }
    }

    /** What is left of a void entry. */
    static EntryFields ofKind(Kind kind) {
        return new EntryFields(
                kind.toString(),
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }
}
