package org.acceptline.tracker.terms;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.acceptline.core.criteria.Clause;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.criteria.Period;
import org.jspecify.annotations.Nullable;

/** A test's period, classes and criteria as a request gives them. Each that is given replaces its like, whole. */
public record CriteriaInput(
        @Nullable Period period,
        @Nullable List<String> classes,
        @Nullable List<Clause> clauses) {

    public static final CriteriaInput UNCHANGED = new CriteriaInput(null, null, null);

    /** It takes a period away. */
    private static final Period NO_PERIOD = new Period(null, null, null, null);

    /** Those that replace all that a test has. */
    public static CriteriaInput of(Criteria whole) {
        return new CriteriaInput(requireNonNullElse(whole.period(), NO_PERIOD), whole.classes(), whole.clauses());
    }

    /** Not yet checked. */
    Criteria over(Criteria present) {
        return new Criteria(
                period == null ? present.period() : period.equals(NO_PERIOD) ? null : period,
                requireNonNullElse(classes, present.classes()),
                requireNonNullElse(clauses, present.clauses()));
    }
}
