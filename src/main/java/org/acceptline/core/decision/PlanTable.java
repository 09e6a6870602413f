package org.acceptline.core.decision;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A test's plan in its measure. */
public record PlanTable(Verdict verdict) {

    public PlanTable {
        verdict = verdict.byPlan();
    }

    /** One failure count: when it accepts, and by when it rejects. */
    public record Row(int failures, String accept, String reject, boolean current) {}

    public record PrintedRow(Gimrada.PrintedRow row, String hours) {}

    public List<Row> rows() {
        Boundaries boundaries = verdict.boundaries();
        return IntStream.rangeClosed(0, boundaries.lastCount())
                .mapToObj(count -> new Row(
                        count,
                        count == boundaries.lastCount() ? "—" : accept(boundaries.stop(count)),
                        boundaries.rejectBy(count) == Boundaries.NEVER
                                ? "—"
                                : verdict.measure().exactText(boundaries.rejectBy(count)),
                        count == verdict.path().size()))
                .toList();
    }

    /** The paper's own 20 rows; empty for any other plan. */
    public List<PrintedRow> printedRows() {
        Rules rules = verdict.rules();
        return !rules.plan().allowsShortcuts()
                ? List.of()
                : Gimrada.TABLE_2.stream()
                        .map(row -> new PrintedRow(row, verdict.measure().exactText(rules.millisAt(row.multiple()))))
                        .toList();
    }

    /** What the cap does on this test; null if its plan has none. */
    public @Nullable String cap() {
        Rules rules = verdict.rules();
        Cap cap = rules.cap();
        if (cap == null) {
            return rules.allowsShortcuts() ? "This test has no cap." : null;
        }
        return cap.explain(rules);
    }

    private String accept(Decision stop) {
        return verdict.measure().exactText(stop.millis())
                + (stop.outcome() == Outcome.REFER
                        ? " (cap: refer)"
                        : switch (stop.basis()) {
                            case TABLE, CRITERIA -> "";
                            case CAP -> " (cap)";
                            case CRITICAL_TIME -> " (critical time)";
                        });
    }
}
