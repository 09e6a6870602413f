package org.acceptline.tracker.record.export;

import static java.util.Comparator.comparing;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.RawString;
import io.quarkus.qute.TemplateInstance;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.acceptline.core.criteria.Lapse;
import org.acceptline.core.decision.PlanTable;
import org.acceptline.core.logbook.Run;
import org.acceptline.formats.chart.PlanChart;
import org.acceptline.system.pdf.Pdf;
import org.acceptline.tracker.evidence.Attachments;

/** A record as a PDF. */
public final class RecordPdf {
    private static final int ROWS_A_PART = 1000;
    private static final int PICTURES_A_PART = 12;

    /** A run in the annex. */
    public record RunRow(long id, String serial, Run run) {}

    /** What is laid out at once. Long tables run on over several parts. */
    public record Part(
            boolean first,
            boolean last,
            List<RecordView.PlacedFailure> failures,
            List<RecordView.Correction> corrections,
            List<RunRow> runs,
            boolean listsAttachments,
            List<Attachments.Illustration> pictures) {
        public boolean continued() {
            return !first;
        }
    }

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance part(
                RecordView view,
                Part part,
                RawString chart,
                PlanTable plan,
                boolean noFailures,
                boolean noCorrections,
                List<Lapse> lapses);
    }

    private RecordPdf() {}

    static Pdf of(RecordView view, boolean annex, List<Attachments.Illustration> pictures) {
        List<RecordView.PlacedFailure> failures = view.failures();
        List<RecordView.Correction> corrections = view.corrections();
        List<RunRow> runs = !annex
                ? List.of()
                : view.runs().entrySet().stream()
                        .sorted(comparing(run -> run.getValue().start()))
                        .map(run -> new RunRow(
                                run.getKey(), view.serial(run.getValue().unitId()), run.getValue()))
                        .toList();
        RawString chart = new RawString(PlanChart.full(view.verdict()));
        int rows = Math.max(1, failures.size() + corrections.size() + runs.size());
        int lastOfRows = (rows - 1) / ROWS_A_PART;
        int last = lastOfRows + Math.max(0, pictures.size() - 1) / PICTURES_A_PART;
        List<String> parts = new ArrayList<>();
        for (int index = 0; index <= last; index++) {
            int from = index * ROWS_A_PART;
            Part part = new Part(
                    index == 0,
                    index == last,
                    slice(failures, from, ROWS_A_PART),
                    slice(corrections, from - failures.size(), ROWS_A_PART),
                    slice(runs, from - failures.size() - corrections.size(), ROWS_A_PART),
                    index == lastOfRows,
                    slice(pictures, (index - lastOfRows) * PICTURES_A_PART, PICTURES_A_PART));
            parts.add(Templates.part(
                            view,
                            part,
                            chart,
                            new PlanTable(view.verdict()),
                            failures.isEmpty(),
                            corrections.isEmpty(),
                            slice(view.downtime().rows(), 0, ROWS_A_PART))
                    .render());
        }
        return Pdf.of(parts, view.title() + " · " + view.head().software(), view.mark());
    }

    private static <T> List<T> slice(List<T> rows, int from, int most) {
        IntUnaryOperator inside = index -> Math.max(0, Math.min(rows.size(), index));
        return rows.subList(inside.applyAsInt(from), inside.applyAsInt(from + most));
    }
}
