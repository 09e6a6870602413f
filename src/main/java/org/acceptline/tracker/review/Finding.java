package org.acceptline.tracker.review;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.text.Words;

/** A review, and those of one test's failures that it stands for. */
record Finding(ReviewState state, List<Long> failureIds) {
    /** A problem is given once. */
    static List<Finding> among(Map<Long, ReviewState> byFailure) {
        Map<String, Finding> findings = new LinkedHashMap<>();
        byFailure.forEach((id, state) -> {
            FailureProblem problem = state.problem();
            findings.computeIfAbsent(
                            problem == null ? "#" + id : "P" + problem.id(),
                            key -> new Finding(state, new ArrayList<>()))
                    .failureIds()
                    .add(id);
        });
        return List.copyOf(findings.values());
    }

    String label() {
        return (failureIds.size() == 1 ? "Failure " : "Failures ")
                + Words.list(failureIds.stream().map(id -> "#" + id).toList());
    }

    String text() {
        FailureProblem problem = state.problem();
        return (problem == null ? "" : problem.name() + "\n")
                + state.review().findings(state.now().getZone()).stream()
                        .map(fact -> fact.label() + ": " + fact.value())
                        .collect(joining("\n"))
                + (state.recurred()
                        ? "\nIt has recurred since."
                        : state.review().fix() != null && state.review().fixedAt() == null
                                ? "\nNot yet recorded as in place."
                                : "");
    }
}
