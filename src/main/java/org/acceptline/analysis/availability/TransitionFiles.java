package org.acceptline.analysis.availability;

import static java.util.Objects.requireNonNull;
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
import org.acceptline.core.reliability.RateUnit;
import org.acceptline.formats.tables.NamedColumns;
import org.acceptline.formats.tables.NamedColumns.Column;
import org.acceptline.formats.tables.Row;
import org.acceptline.formats.tables.TableFile;
import org.jspecify.annotations.Nullable;

/** Reads a table of transitions. */
final class TransitionFiles {
    private static final Column FROM = Column.ofText("from", "from|from state|source");
    private static final Column TO = Column.ofText("to", "to|to state|target|destination");
    private static final Column RATE = Column.ofNumbers("rate", "rate|rate per hour|transition rate");
    private static final Column UP = Column.ofText("up", "up");

    private static final Column UNIT = Column.ofText("unit", "(rate )?units?");

    private TransitionFiles() {}

    /** With no up states given, the column up marks them in their from rows: there can be more than an address holds. */
    static Study.Own read(Path file, NamedColumns.Options options, @Nullable String start, List<Object> up) {
        NamedColumns table = new NamedColumns(file, options, List.of(FROM, TO, RATE, UP));
        table.require(FROM, TO, RATE);
        table.refuseTwins();
        if (!TableFile.words(table.header(RATE)).matches("(transition )?rate( (per|1|an))?( (h|hr|hour))?( 1)?")) {
            throw Refusal.invalid(
                    "file",
                    "The column " + Texts.quote(table.header(RATE))
                            + " seems not to be per hour. Head it rate, and give its unit in a column headed unit.");
        }
        if (up.isEmpty() && !table.has(UP)) {
            throw Refusal.invalid("up", "Name the states in which the system is up, or give the file a column up.");
        }
        if (table.unusedHeaders().findAny().isPresent()) {
            table.claim(
                    UNIT,
                    (header, cells) -> header.matches(UNIT.headers())
                            && cells.stream().anyMatch(cell -> cell.matches("(?i).*(/|\\bper\\b|\\bfit\\b|fpmh).*")));
        }
        List<Transitions.Transition> rows = new ArrayList<>();
        Map<String, Boolean> marks = new LinkedHashMap<>();
        table.forEachRow(row -> {
            Transitions.requireRoomFor(rows.size() + 1);
            String from = plain(table.text(row, FROM));
            rows.add(new Transitions.Transition(from, plain(table.text(row, TO)), perHour(table, row)).checked());
            String mark = up.isEmpty() ? table.text(row, UP) : null;
            if (mark != null && marks.computeIfAbsent(requireNonNull(from), name -> meansUp(mark)) != meansUp(mark)) {
                throw Refusal.invalid("up", "An earlier row says the opposite of " + Texts.quote(from) + ".");
            }
        });
        refuseSlips(rows);

        return new Study.Own(
                        rows,
                        plain(start),
                        up.isEmpty()
                                ? marks.entrySet().stream()
                                        .filter(Map.Entry::getValue)
                                        .<Object>map(Map.Entry::getKey)
                                        .toList()
                                : up,
                        null)
                .noting(table.unused());
    }

    private static double perHour(NamedColumns table, Row row) {
        String cell = table.text(row, UNIT);
        RateUnit unit = cell == null ? RateUnit.PER_HOUR : RateUnit.inCell(cell);
        if (unit == null) {
            throw Refusal.invalid(
                    "unit", "This is not per hour, per year, per million hours or FIT. Convert the rate.");
        }
        return unit == RateUnit.PER_HOUR
                ? table.requiredReal(row, RATE)
                : unit.toPerHour(Texts.present("rate", table.number(row, RATE)));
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
