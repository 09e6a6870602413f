package org.acceptline.tracker.web.page.terms;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.criteria.Clause;
import org.acceptline.core.criteria.Period;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.terms.CriteriaInput;
import org.acceptline.tracker.terms.ExposureInput;
import org.acceptline.tracker.terms.SettingsInput;
import org.jspecify.annotations.Nullable;

/** The numbers of a contract's clause, as the form has them. Each limit that is filled in is a criterion. */
record ClauseForm(
        @Nullable Span period,
        @Nullable Outages outages,
        @Nullable Share availability,
        @Nullable Classes classes,
        @Nullable Mtbf mtbf,
        @Nullable Clean clean,
        @Nullable Repairs repairs,
        @Nullable String measure,
        boolean each,
        @Nullable String periodIn,
        @Nullable String plan) {

    static final List<String> CLASS_ROWS = List.of("first", "second", "third", "fourth");

    record Span(BigDecimal length, @Nullable Instant start, boolean excusedExtends) {}

    record Outages(
            @Nullable Long most,
            @Typed(As.HOURS) @Nullable BigDecimal hours,
            @Typed(As.HOURS) @Nullable BigDecimal longest,
            @Typed(As.HOURS) @Nullable BigDecimal noneInLast) {}

    record Share(@Typed(As.HIGH_PERCENT) BigDecimal least) {}

    record Classes(
            @Nullable OneClass first,
            @Nullable OneClass second,
            @Nullable OneClass third,
            @Nullable OneClass fourth) {}

    record OneClass(
            String name, @Nullable Long most, @Nullable BigDecimal required) {}

    record Mtbf(@Nullable BigDecimal observed, @Nullable BigDecimal required) {}

    record Clean(BigDecimal length, @Nullable Long mostRestarts, boolean each) {}

    record Repairs(
            Long count,
            @Nullable BigDecimal mean,
            @Typed(As.HIGH_PERCENT) @Nullable BigDecimal confidence,
            @Nullable BigDecimal within,
            @Nullable BigDecimal share) {}

    /** The criteria so far, with the form's field for each of the API's. */
    private static final class Gathered {
        private final List<Clause> clauses = new ArrayList<>();
        private final Map<String, String> fields = new HashMap<>();

        /** The values come as the API's name, the form's and the value. Nothing is added if the first is empty. */
        void add(String kind, @Nullable String onlyClass, boolean each, @Nullable Object... values) {
            if (values[2] == null) {
                return;
            }
            Map<String, @Nullable Object> clause = new HashMap<>(Map.of("kind", kind, "each", each));
            clause.put("classes", onlyClass == null ? null : List.of(onlyClass));
            for (int i = 0; i < values.length; i += 3) {
                clause.put(String.valueOf(values[i]), values[i + 2]);
                fields.put("criteria[" + clauses.size() + "]." + values[i], String.valueOf(values[i + 1]));
            }
            clauses.add(CanonicalJson.MAPPER.convertValue(clause, Clause.class));
        }
    }

    /** The settings of a new test, with what is wrong named by this form's fields. */
    static TestSettings settings(Form form, String name) {
        SettingsForm about = form.as(SettingsForm.class);
        return form.fields(about.timeZone() == null ? ZoneOffset.UTC : Times.zone("timeZone", about.timeZone()))
                .as(ClauseForm.class)
                .over(about.about(name));
    }

    private TestSettings over(SettingsInput about) {
        String word = measure == null ? Measure.HOURS.word() : ExposureInput.word(measure);
        boolean inHours = word.equals(Measure.HOURS.word());
        Gathered all = new Gathered();
        List<String> names = gather(all, inHours);
        if (all.clauses.isEmpty()) {
            throw Refusal.invalid("", "Fill in at least one of the contract's limits.");
        }
        BigDecimal required = mtbf == null ? null : mtbf.required();
        all.fields.putAll(Map.of(
                "period",
                "period.length",
                "period.hours",
                "period.length",
                "period.exposure",
                "period.length",
                "requiredMtbf",
                "mtbf.required",
                "criteria",
                "measure",
                "classes",
                "classes.first.name"));
        SettingsInput input = about.withExposure(new ExposureInput(word, required, null, null, false))
                .withCriteria(new CriteriaInput(checkedPeriod(), names, all.clauses))
                .withPlan(required == null ? null : chosenPlan());
        return Refusal.renaming(all.fields, () -> input.toSettings(null));
    }

    private Plan chosenPlan() {
        return plan == null ? Gimrada.PLAN : Refusal.under("plan", () -> SettingsInput.planNamed(requireNonNull(plan)));
    }

    private @Nullable Period checkedPeriod() {
        if (period == null) {
            return null;
        }
        boolean inExposure = "exposure".equals(periodIn);
        BigDecimal hours =
                "hours".equals(periodIn) ? period.length() : period.length().multiply(BigDecimal.valueOf(24));
        return new Period(
                period.start(),
                inExposure ? null : hours,
                inExposure ? period.length() : null,
                period.excusedExtends());
    }

    /** Gives the names of the classes. */
    private List<String> gather(Gathered all, boolean inHours) {
        if (outages != null) {
            all.add("failures", null, each, "most", "outages.most", outages.most());
            all.add("downtime", null, each, "mostHours", "outages.hours", outages.hours());
            all.add("longest-outage", null, each, "mostHours", "outages.longest", outages.longest());
            all.add(
                    "failures",
                    null,
                    each,
                    "lastHours",
                    "outages.noneInLast",
                    outages.noneInLast(),
                    "most",
                    "outages.noneInLast",
                    0);
        }
        all.add(
                "availability",
                null,
                each,
                "least",
                "availability.least",
                availability == null ? null : availability.least());
        all.add("observed-mtbf", null, each, "least", "mtbf.observed", mtbf == null ? null : mtbf.observed());
        List<String> names = classes == null ? List.of() : gatherClasses(all, classes);
        if (clean != null) {
            all.add(
                    "clean-stretch",
                    null,
                    clean.each() || each,
                    inHours ? "hours" : "exposure",
                    "clean.length",
                    clean.length(),
                    "mostRestarts",
                    "clean.mostRestarts",
                    clean.mostRestarts());
        }
        if (repairs != null) {
            BigDecimal share =
                    repairs.share() == null && repairs.within() != null ? BigDecimal.valueOf(100) : repairs.share();
            if (share != null
                    && (share.compareTo(BigDecimal.ONE) < 0 || share.compareTo(BigDecimal.valueOf(100)) > 0)) {
                throw Refusal.invalid("repairs.share", "This is in per cent: from 1 to 100.");
            }
            all.add(
                    "repair-time",
                    null,
                    false,
                    "repairs",
                    "repairs.count",
                    repairs.count(),
                    "mostMeanHours",
                    "repairs.mean",
                    hoursOf(repairs.mean()),
                    "confidence",
                    "repairs.confidence",
                    repairs.confidence(),
                    "mostHours",
                    "repairs.within",
                    hoursOf(repairs.within()),
                    "share",
                    "repairs.share",
                    share == null ? null : share.movePointLeft(2));
        }
        return names;
    }

    private List<String> gatherClasses(Gathered all, Classes typed) {
        List<@Nullable OneClass> rows = Arrays.asList(typed.first(), typed.second(), typed.third(), typed.fourth());
        List<String> names = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            OneClass row = rows.get(i);
            String field = "classes." + CLASS_ROWS.get(i) + ".";
            if (row != null) {
                names.add(row.name());
                all.add("failures", row.name(), each, "most", field + "most", row.most());
                all.add(
                        "plan",
                        row.name(),
                        false,
                        "requiredMtbf",
                        field + "required",
                        row.required(),
                        "plan",
                        "plan",
                        chosenPlan());
            }
        }
        return names;
    }

    private static @Nullable BigDecimal hoursOf(@Nullable BigDecimal minutes) {
        return minutes == null ? null : minutes.divide(BigDecimal.valueOf(60), MathContext.DECIMAL64);
    }
}
