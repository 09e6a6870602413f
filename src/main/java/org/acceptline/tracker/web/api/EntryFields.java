package org.acceptline.tracker.web.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Hours;
import org.acceptline.tracker.corrections.FactTimes;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.rig.EntryChecks;
import org.acceptline.tracker.rig.EntryInput;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A run, a failure, passed trials or a staged repair as the API spells them, which is as one flat object. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record EntryFields(
        @Schema(enumeration = {"run", "failure", "trials", "repair"}) @Nullable
        String kind,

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
                        "Whether a failure stopped its unit. Default false; a correction without it keeps its value")
        @Nullable
        Boolean stopsUnit,

        @Schema(
                format = "date-time",
                description =
                        "When the unit was back from a failure that stopped it, or an outage, a period off test or a mend was over. A correction without it keeps its value")
        @Nullable
        String until,

        @Schema(description = "In the correction of a meter reading") @Nullable
        BigDecimal reading,

        @Schema(
                enumeration = {"timer", "beats", "meter"},
                description = "What a derived run follows from. It is ignored in a request")
        @Nullable
        String source,

        @Schema(description = "Of a run, in a test of usage") @Nullable
        BigDecimal usage,

        @Schema(description = "Of a run, where it differs from the test's") @Nullable
        Stress stress,

        @Schema(description = "Needed for a stress whose factor is below 1 or above 10,000") @Nullable
        Boolean confirmFactor,

        @Schema(description = "Of a failure: its unit's counter, which places it. The time may then be left out")
        @Nullable
        BigDecimal counter,

        @Schema(description = "How many trials passed") @Nullable
        BigDecimal passed,

        @Schema(enumeration = "burn-in", description = "Of a run or a failure that is recorded and never counted")
        @Nullable
        String phase,

        @Schema(
                description =
                        "Of a failure: one of the test's classes. A correction without it keeps its value, and an empty one takes it away")
        @JsonProperty("class")
        @Nullable
        String failureClass,

        @Schema(description = "In the correction of an outage") @Nullable
        Boolean chargeable) {
    private static final Map<String, Set<String>> FIELDS_OF = Map.of(
            "run",
            Set.of("start", "end", "hours", "usage", "stress", "confirmFactor", "phase", "source"),
            "failure",
            Set.of(
                    "at",
                    "earliestAt",
                    "classification",
                    "part",
                    "causedBy",
                    "reason",
                    "cause",
                    "correctiveAction",
                    "repairHours",
                    "stopsUnit",
                    "until",
                    "counter",
                    "phase",
                    "class"),
            "trials",
            Set.of("at", "passed"),
            "repair",
            Set.of("start", "end"));

    /** The fields of a stored run or failure. */
    static EntryFields of(Entry.OfUnit entry, LongFunction<String> serials) {
        Map<String, @Nullable Object> fields = new HashMap<>();
        fields.put("unit", serials.apply(entry.unitId()));
        fields.put("phase", entry.inBurnIn() ? Entry.Phase.BURN_IN : null);
        if (entry instanceof Failure failure) {
            Failure.Placing placing = failure.placedBy();
            fields.put("kind", "failure");
            fields.put("at", failure.at());
            fields.put("earliestAt", failure.earliestAt());
            fields.put("stopsUnit", failure.stop() == null ? null : true);
            fields.put("until", failure.until());
            fields.put("classification", failure.classification());
            fields.put("description", failure.description());
            fields.put("part", failure.part());
            fields.put("causedBy", failure.causedBy());
            fields.put("reason", failure.reason());
            fields.put("cause", failure.cause());
            fields.put("correctiveAction", failure.correctiveAction());
            fields.put("repairHours", Hours.ofNullable(failure.repairMillis()));
            fields.put("counter", placing == null ? null : placing.counter());
            fields.put("class", failure.failureClass());
        } else if (entry instanceof Entry.Repair repair) {
            fields.put("kind", "repair");
            fields.put("start", repair.start());
            fields.put("end", repair.end());
            fields.put("description", repair.note());
        } else if (entry instanceof Run run) {
            fields.put("description", run.note());
            fields.put("source", run.source());
            if (run.passed() != null) {
                fields.put("kind", "trials");
                fields.put("at", run.at());
                fields.put("passed", run.passed());
            } else {
                fields.put("kind", "run");
                fields.put("start", run.start());
                fields.put("end", run.end());
                fields.put("hours", Hours.of(run.operatingMillis()));
                fields.put("usage", run.loadOrNone().usage());
                fields.put("stress", run.loadOrNone().stress());
            }
        }
        return CanonicalJson.MAPPER.convertValue(fields, EntryFields.class);
    }

    /** What is left of a void entry. */
    static EntryFields ofKind(String kind) {
        return CanonicalJson.MAPPER.convertValue(Map.of("kind", kind), EntryFields.class);
    }

    /** For a new entry, or with the one that it corrects, whose stop and class it keeps unless it says otherwise. */
    EntryInput input(Ledger ledger, @Nullable Entry corrected) {
        Failure.Stop kept = corrected instanceof Failure failure ? failure.stop() : null;
        boolean stops = requireNonNullElse(stopsUnit, kept != null);
        String word = Texts.present("kind", kind);
        Set<String> own = FIELDS_OF.get(word);
        if (own == null) {
            throw Refusal.invalid("kind", Texts.quote(word) + " is not one of run, failure, trials, repair.");
        }
        refuseAllBut(own, word.equals("trials") ? "An entry of trials" : "A " + word);
        long unitId = ledger.units().named("unit", unit).id();
        Entry.Phase during = phase == null ? null : Texts.oneOf("phase", phase, Entry.Phase.class);
        return switch (word) {
            case "run" ->
                new EntryInput.OfRun(
                        unitId,
                        Times.withOffset("start", start),
                        Times.withOffset("end", end),
                        hours,
                        description,
                        usage,
                        requireNonNullElse(stress, Stress.NONE),
                        Boolean.TRUE.equals(confirmFactor),
                        during);
            case "trials" -> new EntryInput.Trials(unitId, Times.withOffset("at", at), passed, description);
            case "repair" ->
                new EntryInput.Repair(
                        unitId, Times.withOffset("start", start), Times.withOffset("end", end), description);
            default ->
                new EntryInput.OfFailure(
                        unitId,
                        at == null && counter != null ? null : Times.withOffset("at", at),
                        UnitsApi.instant("earliestAt", earliestAt),
                        new EntryChecks.Findings(
                                classification,
                                description,
                                part,
                                causedBy,
                                reason,
                                cause,
                                correctiveAction,
                                repairHours,
                                failureClass == null && corrected instanceof Failure failure
                                        ? failure.failureClass()
                                        : ledger.settings().criteriaOrNone().classNamed("class", failureClass)),
                        stops,
                        until == null && stops && kept != null ? kept.until() : UnitsApi.instant("until", until),
                        counter,
                        during);
        };
    }

    /** A press, an outage, a swap, a move, a mend or a reading, with the times and values given here in place of its own. */
    Entry correcting(Ledger ledger, Entry fact) {
        refuseAllBut(
                fact instanceof Entry.Outage
                        ? Set.of("at", "until", "reading", "chargeable")
                        : Set.of("at", "until", "reading"),
                "The correction of this entry");
        if (unit != null || description != null) {
            throw Refusal.invalid(
                    unit != null ? "unit" : "description", "Void this entry and tell it again to change that.");
        } else if (kind != null && !kind.equals(Kind.of(fact).toString())) {
            throw Refusal.invalid(
                    "kind", "This entry is of kind " + Kind.of(fact) + ", which a correction cannot change.");
        }
        FactTimes was = FactTimes.of(fact, ledger.measure());
        Entry moved = new FactTimes(
                        at == null ? was.at() : Times.withOffset("at", at),
                        until == null ? was.until() : Times.withOffset("until", until),
                        reading == null ? was.reading() : reading)
                .inPlaceOf(ledger, fact);
        return chargeable != null && moved instanceof Entry.Outage outage ? outage.charged(chargeable) : moved;
    }

    private void refuseAllBut(Set<String> own, String entry) {
        @Nullable
        Object[] given = {
            "start",
            start,
            "end",
            end,
            "hours",
            hours,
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
            stopsUnit,
            "until",
            until,
            "reading",
            reading,
            "source",
            source,
            "usage",
            usage,
            "stress",
            stress,
            "confirmFactor",
            confirmFactor,
            "counter",
            counter,
            "passed",
            passed,
            "phase",
            phase,
            "class",
            failureClass,
            "chargeable",
            chargeable
        };
        for (int i = 0; i < given.length; i += 2) {
            if (given[i + 1] != null && !own.contains(String.valueOf(given[i]))) {
                throw Refusal.invalid(String.valueOf(given[i]), entry + " has no such field.");
            }
        }
    }
}
