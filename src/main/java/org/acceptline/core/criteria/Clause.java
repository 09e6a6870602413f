package org.acceptline.core.criteria;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * One criterion as a contract states it. Its kind says which of the other values it has. The component names are stored,
 * and are the API's.
 *
 * @param classes the only classes of failure that it sees; null for all
 * @param each whether every unit must meet it alone
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Clause(
        String kind,
        @Nullable List<String> classes,
        @Nullable Boolean each,
        @Nullable BigDecimal least,
        @Nullable BigDecimal mostHours,
        @Nullable Long most,
        @Nullable BigDecimal lastHours,
        @Nullable BigDecimal hours,
        @Nullable BigDecimal exposure,
        @Nullable Long mostRestarts,
        @Nullable Long repairs,
        @Nullable BigDecimal mostMeanHours,
        @Nullable BigDecimal share,
        @Nullable BigDecimal confidence,
        @Nullable Plan plan,
        @Nullable BigDecimal requiredMtbf) {

    private static final long MOST_COUNT = 1_000_000;

    private static final Map<String, Set<String>> FIELDS_OF = Map.of(
            "availability", Set.of("least"),
            "downtime", Set.of("mostHours"),
            "longest-outage", Set.of("mostHours"),
            "failures", Set.of("most", "lastHours"),
            "observed-mtbf", Set.of("least"),
            "clean-stretch", Set.of("hours", "exposure", "mostRestarts"),
            "repair-time", Set.of("repairs", "mostMeanHours", "mostHours", "share", "confidence"),
            "plan", Set.of("plan", "requiredMtbf"));

    /** What judges it. That refuses a value which is missing or out of range. */
    Criterion criterion(Measure measure, @Nullable Period period) {
        return switch (kind) {
            case "availability" -> new Availability(share("least", least, true));
            case "downtime" -> new TotalDowntime(millis("mostHours", mostHours));
            case "longest-outage" -> new LongestOutage(millis("mostHours", mostHours));
            case "failures" -> FailureCount.of(this, measure, period);
            case "observed-mtbf" ->
                new ObservedMtbf(measure.toMillis(Amounts.stated("least", least, measure)), measure);
            case "clean-stretch" -> CleanStretch.of(this, measure);
            case "repair-time" -> RepairTime.of(this);
            case "plan" -> PlanForClass.of(this, measure);
            default ->
                throw Refusal.invalid(
                        "kind",
                        Texts.quote(kind) + " is not one of " + String.join(", ", new TreeSet<>(FIELDS_OF.keySet()))
                                + ".");
        };
    }

    /** With its classes as the test spells them. */
    Clause checked(Criteria terms, Measure measure) {
        refuseOthersFields();
        criterion(measure, terms.period());
        List<String> named = classes == null
                ? List.of()
                : classes.stream()
                        .map(name -> requireNonNull(terms.classNamed("classes", Texts.name("classes", name))))
                        .distinct()
                        .toList();
        return new Clause(
                kind,
                named.isEmpty() ? null : named,
                isForEach() ? true : null,
                plain(least),
                plain(mostHours),
                most,
                plain(lastHours),
                plain(hours),
                plain(exposure),
                mostRestarts,
                repairs,
                plain(mostMeanHours),
                plain(share),
                plain(confidence),
                plan,
                plain(requiredMtbf));
    }

    private static @Nullable BigDecimal plain(@Nullable BigDecimal number) {
        return number == null
                ? null
                : number.abs().compareTo(BigDecimal.ONE.movePointLeft(12)) < 0
                        ? BigDecimal.ZERO
                        : Hours.plain(number.setScale(12, RoundingMode.HALF_UP));
    }

    private void refuseOthersFields() {
        @Nullable
        Object[] given = {
            "least",
            least,
            "mostHours",
            mostHours,
            "most",
            most,
            "lastHours",
            lastHours,
            "hours",
            hours,
            "exposure",
            exposure,
            "mostRestarts",
            mostRestarts,
            "repairs",
            repairs,
            "mostMeanHours",
            mostMeanHours,
            "share",
            share,
            "confidence",
            confidence,
            "plan",
            plan,
            "requiredMtbf",
            requiredMtbf
        };
        Set<String> own = FIELDS_OF.get(kind);
        for (int i = 0; own != null && i < given.length; i += 2) {
            if (given[i + 1] != null && !own.contains(String.valueOf(given[i]))) {
                throw Refusal.invalid(String.valueOf(given[i]), "A criterion of kind " + kind + " has no such field.");
            }
        }
    }

    boolean isForEach() {
        return Boolean.TRUE.equals(each);
    }

    /** A failure with no class counts everywhere. */
    boolean sees(@Nullable String failureClass) {
        return classes == null || failureClass == null || classes.contains(failureClass);
    }

    /** "Major and minor failures: ", to open what is said of it. */
    String opening() {
        return classes == null ? "" : "For " + Words.list(classes) + " failures: ";
    }

    String sentence(Criterion criterion) {
        String limit = criterion.limit() + (isForEach() ? ", on each unit" : "");
        return Words.capitalised(opening() + limit) + ".";
    }

    static long millis(String field, @Nullable BigDecimal hours) {
        return Amounts.millis(field, hours, Amounts.MOST_HOURS);
    }

    static long count(String field, @Nullable Long given, long least) {
        long count = Texts.present(field, given);
        if (count < least || count > MOST_COUNT) {
            throw Refusal.invalid(field, String.format(Locale.ROOT, "This must be from %d to %,d.", least, MOST_COUNT));
        }
        return count;
    }

    static BigDecimal share(String field, @Nullable BigDecimal given, boolean mayBeAll) {
        BigDecimal share = Texts.present(field, given);
        if (share.compareTo(new BigDecimal("0.0001")) < 0 || share.compareTo(BigDecimal.ONE) >= (mayBeAll ? 1 : 0)) {
            throw Refusal.invalid(
                    field, "This is a share, above 0 and " + (mayBeAll ? "at most" : "below") + " 1, such as 0.95.");
        }
        return share;
    }
}
