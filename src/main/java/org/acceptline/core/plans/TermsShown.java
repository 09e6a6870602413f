package org.acceptline.core.plans;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.text.LabelledValue;
import org.jspecify.annotations.Nullable;

/** What each of a test's criteria shows by itself. No figure is claimed for them together, since they share failures. */
public record TermsShown(List<Item> items) {

    /** {@code risks} is null if that criterion has no exact ones. */
    public record Item(String kind, String term, @Nullable ClauseRisks risks) {}

    public static TermsShown of(TestSettings settings, int units) {
        Criteria terms = settings.criteriaOrNone();
        List<String> limits = terms.limits(settings.measure());
        return new TermsShown(IntStream.range(0, limits.size())
                .mapToObj(i -> new Item(
                        terms.clauses().get(i).kind(),
                        limits.get(i),
                        ClauseRisks.of(terms.clauses().get(i), terms.period(), settings.measure(), Math.max(1, units))))
                .toList());
    }

    public List<Item> exact() {
        return items.stream().filter(item -> item.risks() != null).toList();
    }

    /** What is not claimed; null if there is one criterion, and it has exact risks. */
    public @Nullable String caveat() {
        if (exact().isEmpty()) {
            return (items.size() == 1 ? "This criterion has" : "These criteria have")
                    + " no exact risks, so none are claimed.";
        }
        return items.size() == 1
                ? null
                : "Each figure is for that criterion alone, at a constant rate of the failures that it counts. None is claimed for "
                        + (exact().size() < items.size() ? "the other criteria, or for " : "")
                        + "all of them together.";
    }

    /** For a record. */
    public List<LabelledValue> facts() {
        return items.isEmpty()
                ? List.of()
                : Stream.concat(
                                exact().stream()
                                        .map(item -> new LabelledValue(
                                                "Risks of a criterion",
                                                item.term() + " "
                                                        + requireNonNull(item.risks())
                                                                .sentence())),
                                LabelledValue.listOf("Not claimed", caveat()).stream())
                        .toList();
    }
}
