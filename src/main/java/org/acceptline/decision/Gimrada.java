package org.acceptline.decision;

import java.math.BigDecimal;
import java.util.List;

/** Table 2 of S. Presser, "Reliability of Photogrammetric Equipment" (1965), read by failure count. */
public final class Gimrada {
    public static final String NAME = "gimrada";
    public static final BigDecimal CAP_HOURS = BigDecimal.valueOf(1500);

    public static final Plan PLAN = Plan.rejectingLast(
            NAME,
            Plan.multiples("3 3 3.58 4.27 4.96 5.65 6.34 7.03 7.72 8.41 9.1 9.79 10.3 10.3 10.3"),
            Plan.multiples("3.32 4.01 4.7 5.39 6.08 6.77 7.46 10.3"),
            BigDecimal.valueOf(2),
            Plan.Anchor.UPPER,
            "Table 2 of S. Presser, Reliability of Photogrammetric Equipment, 1965.");

    private static final List<BigDecimal> PRINTED_MULTIPLES = Plan.multiples(
            "3.00 3.32 3.58 4.01 4.27 4.70 4.96 5.39 5.65 6.08 6.34 6.77 7.03 7.46 7.72 8.15 8.41 9.10 9.79 10.30");

    /** At {@code multiple}, up to {@code accepts} failures accept and {@code rejects} or more reject. */
    public record PrintedRow(BigDecimal multiple, int accepts, int rejects) {
        public String continues() {
            return accepts + 1 == rejects ? "—" : (accepts + 1) + "–" + (rejects - 1);
        }
    }

    private Gimrada() {}

    /** The same table as the paper prints it: 20 rows, by time. */
    public static List<PrintedRow> printedRows() {
        return PRINTED_MULTIPLES.stream().map(Gimrada::rowAt).toList();
    }

    private static PrintedRow rowAt(BigDecimal multiple) {
        long accepting = PLAN.accept().stream()
                .filter(time -> time.compareTo(multiple) <= 0)
                .count();
        long notRejecting = PLAN.reject().stream()
                .filter(time -> time == null || time.compareTo(multiple) < 0)
                .count();
        return new PrintedRow(multiple, (int) accepting - 1, (int) notRejecting);
    }
}
