package org.acceptline.tracker.web.page.terms;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.function.Supplier;
import org.acceptline.core.input.Fields;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.SerialRanges;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.plans.Advice;
import org.acceptline.core.plans.Life;
import org.acceptline.core.plans.TimeAllowed;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Turns;
import org.acceptline.tracker.ledger.Schedule;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.terms.ContractSentence;
import org.acceptline.tracker.terms.ExposureInput;
import org.jspecify.annotations.Nullable;

/** The part of New test that finds the plans which fit a contract's sentence, in the time and with the units allowed. */
record SentenceForm(RequirementForm requirement, LocalDate today) {
    private static final String WITHIN = "within";
    private static final String UNIT_COUNT = "unitCount";

    private record Terms(
            @Typed(As.HIGH_PERCENT) BigDecimal confidence,
            @Nullable Long unitCount,
            @Nullable String within,
            @Nullable BigDecimal goodRatio,
            @Typed(As.PERCENT) @Nullable BigDecimal producerRisk) {}

    private record Allowance(
            @Nullable Long unitCount, @Nullable String within) {}

    /** Dates count from today in the test's zone. */
    static SentenceForm of(Form form, Instant now) {
        String zone = form.value("timeZone");
        return new SentenceForm(
                RequirementForm.of(form),
                LocalDate.ofInstant(now, zone.isBlank() ? ZoneOffset.UTC : Times.zone("timeZone", zone)));
    }

    Advice advice() {
        RequirementKind kind = requirement.kind();
        ContractSentence sentence = sentence(kind);
        Map<String, String> fields = Map.of(
                "units",
                UNIT_COUNT,
                "days",
                WITHIN,
                "perDay",
                kind.perDayField(),
                "discriminationRatio",
                "goodRatio",
                "measure",
                kind == RequirementKind.LIFE ? "life.measure" : "measure",
                "plan",
                "");
        Supplier<Advice> advice = () -> Turns.CALCULATIONS.inTurn(sentence::advice);
        for (Map.Entry<String, String> field : fields.entrySet()) {
            Supplier<Advice> inner = advice;
            advice = () -> Refusal.renaming(field.getKey(), field.getValue(), inner);
        }
        return advice.get();
    }

    /** What the test keeps of the time and the units. One trial of a life test is no amount a day. */
    Schedule schedule(TestSettings settings, Instant now) {
        Fields typed = requirement.typed();
        RequirementKind kind = requirement.kind();
        Allowance given = typed.as(Allowance.class);
        Instant deadline =
                given.within() == null ? null : TimeAllowed.deadline(WITHIN, given.within(), now, settings.zone());
        BigDecimal perDay = kind == RequirementKind.LIFE ? null : RequirementForm.hours(typed, kind.perDayField());
        return Refusal.renaming(
                Map.of("deadline", WITHIN, "plannedUnits", UNIT_COUNT, "plannedPerDay", kind.perDayField()),
                () -> Schedule.of(settings.measure(), deadline, given.unitCount(), perDay));
    }

    private ContractSentence sentence(RequirementKind kind) {
        Fields typed = requirement.typed();
        boolean life = kind == RequirementKind.LIFE;
        BigDecimal hours = requirement.requiredMtbfHours();
        ExposureInput counted = requirement.exposure();
        BigDecimal reliability = kind.isPassFail()
                ? Texts.present(
                        "reliability",
                        typed.as(RequirementForm.Reliability.class).reliability())
                : null;
        Terms terms = typed.as(Terms.class);
        return new ContractSentence(
                life ? typed.text("life.measure") : counted.measure(),
                hours,
                counted.requiredMtbf(),
                counted.requiredFit(),
                reliability,
                life
                        ? new Life(
                                RequirementForm.hours(typed, "life.goal"), RequirementForm.number(typed, "life.shape"))
                        : null,
                terms.confidence(),
                terms.unitCount() != null ? terms.unitCount() : serialsTyped(),
                terms.within() == null ? null : TimeAllowed.days(WITHIN, terms.within(), today),
                RequirementForm.hours(typed, kind.perDayField()),
                requirement.acceleration(),
                // It is asked about when the test is started.
                true,
                terms.goodRatio(),
                terms.producerRisk());
    }

    private @Nullable Long serialsTyped() {
        long count = SerialRanges.expand(
                        "units",
                        SerialRanges.items(requirement.typed().value("units")),
                        Units.MOST,
                        "At most " + Words.count(Units.MOST, "unit") + " can be named.")
                .size();
        return count == 0 ? null : count;
    }
}
