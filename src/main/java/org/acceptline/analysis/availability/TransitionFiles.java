package org.acceptline.analysis.availability;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.markov.Transitions;
import org.acceptline.formats.tables.NamedColumns;
import org.acceptline.formats.tables.NamedColumns.Column;
import org.acceptline.formats.tables.TableFile;
import org.jspecify.annotations.Nullable;

/** Reads a table of transitions. */
final class TransitionFiles {
    private static final Column FROM = Column.ofText("from", "from|from state|source");
    private static final Column TO = Column.ofText("to", "to|to state|target|destination");
    private static final Column RATE = Column.ofNumbers("rate", "rate|rate per hour|transition rate");
    private static final Column UP = Column.ofText("up", "up");

    private TransitionFiles() {}

    static List<Transitions.Transition> read(Path file, NamedColumns.Options options) {
        NamedColumns table = new NamedColumns(file, options, List.of(FROM, TO, RATE));
        table.require(FROM, TO, RATE);
        table.refuseTwins();
        if (!TableFile.words(table.header(RATE)).matches("(transition )?rate( (per|1|an))?( (h|hr|hour))?( 1)?")) {
            throw Refusal.invalid(
                    "file",
                    "The column " + Texts.quote(table.header(RATE))
                            + " seems not to be per hour. Convert it, and head it rate.");
        }
        List<Transitions.Transition> rows = new ArrayList<>();
        table.forEachRow(row -> {
            Transitions.requireRoomFor(rows.size() + 1);
            rows.add(new Transitions.Transition(
                            plain(table.text(row, FROM)), plain(table.text(row, TO)), table.requiredReal(row, RATE))
                    .checked());
        });
        refuseSlips(rows);
        return rows;
    }

    /** The states that the column up marks in their from rows: there can be more of them than an address holds. */
    static List<Object> upStates(Path file, NamedColumns.Options options) {
        NamedColumns table = new NamedColumns(file, options, List.of(FROM, TO, UP));
        if (!table.has(UP)) {
            throw Refusal.invalid("up", "Name the states in which the system is up, or give the file a column up.");
        }
        table.refuseTwins();
        Map<String, Boolean> marks = new LinkedHashMap<>();
        table.forEachRow(row -> {
            String mark = table.text(row, UP);
            if (mark != null) {
                String state = Texts.present("from", plain(table.text(row, FROM)));
                boolean up = meansUp(mark);
                if (marks.computeIfAbsent(state, name -> up) != up) {
                    throw Refusal.invalid("up", "An earlier row says the opposite of " + Texts.quote(state) + ".");
                }
            }
        });
        return marks.entrySet().stream()
                .filter(Map.Entry::getValue)
                .<Object>map(Map.Entry::getKey)
                .toList();
    }

    private static boolean meansUp(String mark) {
        return switch (mark.toLowerCase(Locale.ROOT)) {
            case "yes", "true", "1", "up" -> true;
            case "no", "false", "0", "down" -> false;
            default -> throw Refusal.invalid("up", "This must be yes or no.");
        };
    }

    /** With ordinary spaces and letters of ordinary width. */
    static @Nullable String plain(@Nullable String name) {
        return name == null
                ? null
                : Normalizer.normalize(name, Normalizer.Form.NFKC)
                        .replaceAll("\\h+", " ")
                        .strip();
    }

    /** Ab and aB can be two states. But one that is never entered, or never left, is more likely a slip for its twin. */
    private static void refuseSlips(List<Transitions.Transition> rows) {
        Set<String> left = rows.stream().map(row -> String.valueOf(row.from())).collect(toSet());
        Set<String> entered = rows.stream().map(row -> String.valueOf(row.to())).collect(toSet());
        Map<String, String> spellings = new HashMap<>();
        Stream.concat(left.stream(), entered.stream()).distinct().forEach(name -> {
            String twin = spellings.putIfAbsent(name.toLowerCase(Locale.ROOT).replaceFirst("\\.$", ""), name);
            if (twin != null && !(left.containsAll(List.of(name, twin)) && entered.containsAll(List.of(name, twin)))) {
                throw Refusal.invalid(
                        "file",
                        "Are " + Texts.quote(twin) + " and " + Texts.quote(name)
                                + " one state? If so, spell them alike. If not, give them names that differ more.");
            }
        });
    }
}
