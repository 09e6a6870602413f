package org.acceptline.core.criteria;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.jspecify.annotations.Nullable;

/**
 * What a contract judges a test by besides its plan. The component names are stored.
 *
 * @param classes its classes of failure
 */
public record Criteria(@Nullable Period period, List<String> classes, List<Clause> clauses) {

    public static final Criteria NONE = new Criteria(null, List.of(), List.of());

    /** Judging them looks at every unit at every change of state. */
    public static final int MOST_UNITS = 1000;

    private static final int MOST_CLAUSES = 20;
    private static final int MOST_CLASSES = 20;

    /** Whether there is anything to judge. Classes alone only name failures. */
    public boolean judges() {
        return !clauses.isEmpty();
    }

    /** Refuses terms that contradict each other or can never be met. Fields are named as the API has them. */
    public Criteria checked(Measure measure) {
        requireFew(clauses.size());
        if (classes.size() > MOST_CLASSES) {
            throw Refusal.tooLarge("classes", "A test has at most " + MOST_CLASSES + " classes.");
        } else if (measure.isTrials() && !equals(NONE)) {
            throw Refusal.invalid(
                    judges() ? "criteria" : period != null ? "period" : "classes",
                    "A test of trials is judged by its plan alone.");
        } else if (period != null && !judges()) {
            throw Refusal.invalid("criteria", "A period needs a limit to judge over it.");
        }
        Criteria named = new Criteria(
                period == null
                        ? null
                        : Refusal.under("period", () -> requireNonNull(period).checked(measure)),
                checkedClasses(),
                clauses);
        List<Clause> checked = new ArrayList<>();
        for (Clause clause : clauses) {
            checked.add(Refusal.under("criteria[" + checked.size() + "]", () -> clause.checked(named, measure)));
            if (period == null && clause.criterion(measure, null).window() == Criterion.Window.PERIOD) {
                throw Refusal.invalid(
                        "period",
                        "This is required: the limit on "
                                + clause.kind().replace('-', ' ').replace("mtbf", "MTBF")
                                + " is judged over a period.");
            }
        }
        return new Criteria(named.period, named.classes, checked);
    }

    public static void requireFew(int criteria) {
        if (criteria > MOST_CLAUSES) {
            throw Refusal.tooLarge("criteria", "A test has at most " + MOST_CLAUSES + " criteria.");
        }
    }

    private List<String> checkedClasses() {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<String> names =
                classes.stream().map(name -> Texts.name("classes", name)).toList();
        for (String name : names) {
            if (!seen.add(name)) {
                throw Refusal.invalid("classes", Texts.quote(name) + " is named twice.");
            }
        }
        return names;
    }

    /** A class as the test spells it; null if none is given. */
    public @Nullable String classNamed(String field, @Nullable String typed) {
        String name = Texts.optionalName(field, typed);
        return name == null
                ? null
                : classes.stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> Refusal.invalid(
                                field,
                                classes.isEmpty()
                                        ? "This test has no classes of failure."
                                        : Texts.quote(name) + " is not one of this test's classes: "
                                                + String.join(", ", classes) + "."));
    }

    List<Criterion> each(Measure measure) {
        return clauses.stream().map(clause -> clause.criterion(measure, period)).toList();
    }

    public boolean countRepairs() {
        return clauses.stream().anyMatch(clause -> clause.repairs() != null);
    }

    /** Whether it matters to them why a unit stood still. */
    public boolean countTime(Measure measure) {
        return judges()
                && ((period != null && period.onTheClock())
                        || each(measure).stream().anyMatch(Criterion::countsTime));
    }

    /** The most exposure that one of them asks for; null if none asks for any. */
    public @Nullable Long exposureAsked(Measure measure) {
        return Stream.concat(
                        Stream.ofNullable(period == null ? null : period.exposure()),
                        clauses.stream()
                                .flatMap(clause -> Stream.ofNullable(
                                        clause.exposure() != null ? clause.exposure() : clause.requiredMtbf())))
                .map(measure::toMillis)
                .max(Long::compare)
                .orElse(null);
    }

    /** The period, what pauses a stretch, and the classes, in plain sentences. */
    public List<String> setting(Measure measure, ZoneId zone) {
        List<String> sentences = new ArrayList<>();
        if (period != null) {
            boolean used = each(measure).stream().anyMatch(one -> one.window() == Criterion.Window.PERIOD);
            sentences.add(period.sentence(measure, zone)
                    + (used ? "" : " No limit is judged over it, so the test need not complete it."));
        }
        if (clauses.stream().anyMatch(clause -> clause.hours() != null)) {
            sentences.add("An outage that is excused pauses a stretch, and does not restart it.");
        }
        if (!classes.isEmpty()) {
            sentences.add("The classes of failure are " + String.join(", ", classes)
                    + ". A failure with no class counts in all of them.");
        }
        return sentences;
    }

    /** A sentence for each criterion. */
    public List<String> limits(Measure measure) {
        return clauses.stream()
                .map(clause -> clause.sentence(clause.criterion(measure, period)))
                .toList();
    }
}
