package org.acceptline.core.decision;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.text.Hours;

/** Table 2 of S. Presser, "Reliability of Photogrammetric Equipment" (1965). */
public final class Gimrada {
    public static final String NAME = "gimrada";

    /** At {@code multiple} times the required MTBF, up to {@code accepts} failures accept and {@code rejects} reject. */
    public record PrintedRow(BigDecimal multiple, int accepts, int rejects) {
        public String continues() {
            return accepts + 1 == rejects ? "—" : (accepts + 1) + "–" + (rejects - 1);
        }
    }

    public static final List<PrintedRow> TABLE_2 = List.of(
            row("3.00", 1, 8),
            row("3.32", 1, 8),
            row("3.58", 2, 9),
            row("4.01", 2, 9),
            row("4.27", 3, 10),
            row("4.70", 3, 10),
            row("4.96", 4, 11),
            row("5.39", 4, 11),
            row("5.65", 5, 12),
            row("6.08", 5, 12),
            row("6.34", 6, 13),
            row("6.77", 6, 13),
            row("7.03", 7, 14),
            row("7.46", 7, 14),
            row("7.72", 8, 15),
            row("8.15", 8, 15),
            row("8.41", 9, 15),
            row("9.10", 10, 15),
            row("9.79", 11, 15),
            row("10.30", 14, 15));

    public static final Plan PLAN = byFailureCount();

    private Gimrada() {}

    private static PrintedRow row(String multiple, int accepts, int rejects) {
        return new PrintedRow(new BigDecimal(multiple), accepts, rejects);
    }

    /** A count accepts at the first row that allows it, and rejects up to the last row that names it. */
    private static Plan byFailureCount() {
        List<BigDecimal> accept = new ArrayList<>();
        SortedMap<Integer, BigDecimal> reject = new TreeMap<>();
        for (PrintedRow row : TABLE_2) {
            while (accept.size() <= row.accepts()) {
                accept.add(Hours.plain(row.multiple()));
            }
            reject.put(row.rejects(), Hours.plain(row.multiple()));
        }
        return Plan.rejectingLast(
                NAME,
                accept,
                List.copyOf(reject.values()),
                BigDecimal.valueOf(2),
                Plan.Anchor.UPPER,
                "Table 2 of S. Presser, Reliability of Photogrammetric Equipment, 1965.");
    }
}
