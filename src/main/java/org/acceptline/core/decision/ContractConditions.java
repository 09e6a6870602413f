package org.acceptline.core.decision;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a contract asks of the units besides their total. They never change a verdict: an Accept that lacks one says so,
 * and is signed only with a waiver. The component names are stored, and are the API's.
 *
 * @param leastPerUnit real hours; in a test of usage or trials, exposure
 * @param burnIn whether the pages offer to log burn-in
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ContractConditions(
        @Nullable Long leastUnits,
        @Nullable BigDecimal leastPerUnit,
        @Nullable Boolean burnIn) {
    public static final ContractConditions NONE = new ContractConditions(null, null, null);

    public boolean hasLimits() {
        return leastUnits != null || leastPerUnit != null;
    }

    public boolean offersBurnIn() {
        return Boolean.TRUE.equals(burnIn);
    }

    /** Whether a log that meets these must meet the others too. */
    public boolean includes(ContractConditions other) {
        return requireNonNullElse(leastUnits, 0L) >= requireNonNullElse(other.leastUnits, 0L)
                && requireNonNullElse(leastPerUnit, BigDecimal.ZERO)
                                .compareTo(requireNonNullElse(other.leastPerUnit, BigDecimal.ZERO))
                        >= 0;
    }

    /** "At least 5 units, and 50 h on each"; null if there are no limits. */
    public @Nullable String text(Measure measure) {
        String each = leastPerUnit == null ? null : measure.perUnit().format(Hours.plain(leastPerUnit));
        if (leastUnits == null) {
            return each == null ? null : "At least " + each + " on each unit";
        }
        return "At least " + Words.count(leastUnits, "unit") + (each == null ? "" : ", and " + each + " on each");
    }

    /** What the whole log lacks, a sentence each. A unit that was taken off test need not have had its share. */
    public List<String> lacking(List<Evidence.UnitTotal> units, Measure measure) {
        long least = leastPerUnit == null ? 1 : measure.toMillis(leastPerUnit);
        Predicate<Evidence.UnitTotal> enough =
                unit -> measure.perUnitAmount(unit.operatingMillis(), unit.exposure()) >= least;
        String amount = measure.perUnit().exactText(least);
        List<String> lacking = new ArrayList<>();
        long having = units.stream().filter(enough).count();
        if (leastUnits != null && having < leastUnits) {
            lacking.add("The contract asks for " + Words.count(leastUnits, "unit")
                    + (leastPerUnit == null ? "" : " with " + amount + " each") + ", and "
                    + (having == 0 ? "none" : "only " + having) + (having > 1 ? " have" : " has")
                    + (leastPerUnit == null ? " run." : " that."));
        }
        List<String> shortOnes = units.stream()
                .filter(Evidence.UnitTotal::onTest)
                .filter(enough.negate())
                .map(Evidence.UnitTotal::serial)
                .toList();
        if (leastPerUnit != null && !shortOnes.isEmpty()) {
            lacking.add(Words.list(shortOnes) + (shortOnes.size() == 1 ? " has" : " have") + " less than the " + amount
                    + " that the contract asks of each unit.");
        }
        return lacking;
    }
}
