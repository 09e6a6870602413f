package org.acceptline.tracker.web.page.terms;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.plans.OwnTable;
import org.acceptline.core.plans.StatedChances;
import org.acceptline.core.plans.TrialPlans;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.NumberTexts;
import org.acceptline.formats.tables.TableFile;
import org.jspecify.annotations.Nullable;

/** A contract's table as it is typed or pasted: a row for each failure count, under the headers failures, reject and accept. */
public final class PastedTable {
    public static final String FIELD = "table";
    public static final String HEADER = "failures,reject,accept\n";
    private static final Pattern NONE = Pattern.compile("(?i)|[-–—]+|n/?a|none");

    private PastedTable() {}

    public static Plan read(String text, @Nullable BigDecimal ratio, @Nullable String requiredIs) {
        return read(text, ratio, requiredIs, null);
    }

    /** A table in trials. If the contract states no reliability, one is read off the table. */
    public static Plan readTrials(String text, @Nullable BigDecimal reliability) {
        BigDecimal bad =
                reliability == null ? null : BigDecimal.ONE.subtract(TrialPlans.share("reliability", reliability));
        return Refusal.renaming(
                StatedChances.BAD, "reliability", () -> read(text, null, null, new StatedChances(null, bad)));
    }

    private static Plan read(
            String text, @Nullable BigDecimal ratio, @Nullable String requiredIs, @Nullable StatedChances chances) {
        List<@Nullable BigDecimal> accept = new ArrayList<>();
        List<@Nullable BigDecimal> reject = new ArrayList<>();
        try {
            TableFile.ofText(
                    text,
                    header -> header.matches("(?is).*(fail|accept|reject).*"),
                    table -> readRows(table, accept, reject));
        } catch (Refusal refusal) {
            throw Refusal.invalid(FIELD, refusal.problems().get(0).message().replace("The file", "The table"));
        }
        BigDecimal lastAccept = accept.get(accept.size() - 1);
        if (lastAccept == null) {
            accept.remove(accept.size() - 1);
        } else {
            // Some contracts leave out the row that only rejects.
            reject.add(lastAccept);
        }
        return Refusal.renaming(
                "accept",
                FIELD,
                () -> Refusal.renaming(
                        "reject",
                        FIELD,
                        () -> new OwnTable(accept, reject, ratio, requiredIs, null, null, chances).toPlan()));
    }

    private static void readRows(
            TableFile table, List<@Nullable BigDecimal> accept, List<@Nullable BigDecimal> reject) {
        int[] columns = {column(table, "accept"), column(table, "reject"), column(table, "fail")};
        NumberTexts numbers = new NumberTexts(table, columns, null);
        table.forEachRow(row -> {
            if (row.width() > table.headers().size()
                    || Numbers.whole(FIELD, row.cell(columns[2])) != accept.size()
                    || accept.size() > OwnTable.MOST_FAILURES) {
                throw Refusal.invalid(
                        FIELD,
                        "Row " + row.number() + " should be the one for " + Words.count(accept.size(), "failure")
                                + ", with a cell under each header.");
            }
            accept.add(
                    NONE.matcher(row.cell(columns[0])).matches()
                            ? null
                            : numbers.read(FIELD, row.cell(columns[0]), false));
            reject.add(
                    NONE.matcher(row.cell(columns[1])).matches()
                            ? null
                            : numbers.read(FIELD, row.cell(columns[1]), false));
        });
        if (accept.isEmpty()) {
            throw Refusal.invalid(FIELD, "The table has no rows.");
        }
    }

    private static int column(TableFile table, String word) {
        return IntStream.range(0, table.headers().size())
                .filter(i -> table.headers().get(i).toLowerCase(Locale.ROOT).contains(word))
                .findFirst()
                .orElseThrow(() ->
                        Refusal.invalid(FIELD, "The first row must name the columns: failures, reject and accept."));
    }
}
