package org.acceptline.analysis.availability;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.markov.Model;
import org.acceptline.core.markov.Transitions;
import org.acceptline.core.text.Hours;
import org.acceptline.formats.chart.ChainDiagram;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Http;
import org.jspecify.annotations.Nullable;

/** Some rows of a study's own table as a form. Each carries what it was, so only the rows that were changed are saved. */
public final class TransitionForms {
    private static final String ID = "transitions";
    private static final int ROWS = 25;
    private static final int BLANK_ROWS = 2;
    private static final List<String> CELLS = List.of("from", "to", "rate");
    private static final String SEEN = "seen";

    /** The rows of the states whose names hold a text, after so many of them. */
    record Search(@Typed(As.IS) String q, @Nullable Long after) {}

    /** Its fields' names start with its prefix. What was seen is empty for a new one. */
    public record Row(int number, String prefix, String from, String to, String rate, String seen) {}

    /** The rows on a page, and a diagram of their states. */
    public record Shown(
            Form query,
            Form form,
            List<Row> rows,
            int total,
            @Nullable String next,
            String diagram,
            boolean drawsAll) {}

    private TransitionForms() {}

    static Shown shown(StudyView view, Form query, @Nullable Form sent) {
        Search search = query.as(Search.class);
        String wanted = search.q().strip().toLowerCase(Locale.ROOT);
        long after = Math.max(0, Math.min(Transitions.MOST_ROWS, requireNonNullElse(search.after(), 0L)));
        List<Transitions.Transition> found = view.transitions().stream()
                .filter(row ->
                        (row.from() + "\n" + row.to()).toLowerCase(Locale.ROOT).contains(wanted))
                .skip(after)
                .limit(ROWS + 1)
                .toList();
        List<Transitions.Transition> page = found.subList(0, Math.min(ROWS, found.size()));
        Form blank = Form.named(ID);
        for (int i = 0; i < page.size() + BLANK_ROWS; i++) {
            List<String> cells = i < page.size() ? cellsOf(page.get(i)) : List.of("", "", "");
            for (int cell = 0; cell < CELLS.size(); cell++) {
                blank.with(prefix(i) + CELLS.get(cell), cells.get(cell));
            }
            blank.with(prefix(i) + SEEN, i < page.size() ? seenOf(cells) : "");
        }
        Form form = blank.unless(sent);
        Model model = view.results().model();
        List<Integer> states = model.names().size() <= ChainDiagram.MOST_STATES
                ? IntStream.range(0, model.names().size()).boxed().toList()
                : page.stream()
                        .flatMap(row -> cellsOf(row).stream().limit(2))
                        .distinct()
                        .limit(ChainDiagram.MOST_STATES)
                        .map(model.names()::indexOf)
                        .toList();
        return new Shown(
                query,
                form,
                rowsIn(form),
                view.transitions().size(),
                found.size() > ROWS ? "?q=" + Http.encode(search.q()) + "&after=" + (after + ROWS) : null,
                ChainDiagram.of(model, states),
                states.size() == model.names().size());
    }

    private static String prefix(int row) {
        return "row" + row + ".";
    }

    private static List<String> cellsOf(Transitions.Transition row) {
        return List.of(
                String.valueOf(row.from()).strip(),
                String.valueOf(row.to()).strip(),
                Hours.plain(BigDecimal.valueOf(requireNonNull(row.rate()))).toPlainString());
    }

    private static String seenOf(List<String> cells) {
        return cells.stream().map(Http::encode).collect(joining("/"));
    }

    private static List<Row> rowsIn(Form form) {
        return IntStream.range(0, ROWS + BLANK_ROWS)
                .filter(i -> form.values().containsKey(prefix(i) + "from"))
                .mapToObj(i -> new Row(
                        i + 1,
                        prefix(i),
                        form.value(prefix(i) + "from"),
                        form.value(prefix(i) + "to"),
                        form.value(prefix(i) + "rate"),
                        form.value(prefix(i) + SEEN)))
                .toList();
    }

    /** The table as it now stands, with the form's changes. A row that is cleared is removed. */
    static Study.Own changed(Study.Own table, Form form) {
        List<Transitions.Transition> rows = new ArrayList<>(requireNonNull(table.transitions()));
        List<Transitions.Transition> stored = List.copyOf(rows);
        BitSet touched = new BitSet();
        BitSet cleared = new BitSet();
        for (Row row : rowsIn(form)) {
            List<String> typed =
                    List.of(row.from().strip(), row.to().strip(), row.rate().strip());
            boolean isBlank = String.join("", typed).isEmpty();
            if (seenOf(typed).equals(row.seen()) || (isBlank && row.seen().isEmpty())) {
                continue;
            }
            if (row.seen().isEmpty()) {
                rows.add(read(row));
                continue;
            }
            int index = indexOf(stored, touched, row, form);
            touched.set(index);
            if (isBlank) {
                cleared.set(index);
            } else {
                rows.set(index, read(row));
            }
        }
        return new Study.Own(
                IntStream.range(0, rows.size())
                        .filter(index -> !cleared.get(index))
                        .mapToObj(rows::get)
                        .toList(),
                table.start(),
                table.up(),
                table.unused());
    }

    /** If someone else has changed the row, this says so and lets the form be sent again. */
    private static int indexOf(List<Transitions.Transition> stored, BitSet touched, Row row, Form form) {
        String ends = row.seen().substring(0, row.seen().lastIndexOf('/') + 1);
        int[] between = IntStream.range(0, stored.size())
                .filter(index -> !touched.get(index)
                        && seenOf(cellsOf(stored.get(index))).startsWith(ends))
                .toArray();
        return Arrays.stream(between)
                .filter(index -> seenOf(cellsOf(stored.get(index))).equals(row.seen()))
                .findFirst()
                .orElseThrow(() -> {
                    List<String> now = between.length == 0 ? List.of() : cellsOf(stored.get(between[0]));
                    form.with(row.prefix() + SEEN, seenOf(now));
                    return Refusal.conflict(
                            "",
                            "Someone has meanwhile "
                                    + (now.isEmpty()
                                            ? "removed row " + row.number()
                                            : "set row " + row.number() + " to " + now.get(2))
                                    + ". Save again to keep yours.");
                });
    }

    private static Transitions.Transition read(Row row) {
        try {
            return new Transitions.Transition(
                            TransitionFiles.plain(row.from()),
                            TransitionFiles.plain(row.to()),
                            Numbers.number("rate", Texts.name("rate", row.rate()))
                                    .doubleValue())
                    .checked();
        } catch (Refusal refusal) {
            throw Refusal.invalid(
                    "", "Row " + row.number() + ", " + refusal.problems().get(0).detail());
        }
    }
}
