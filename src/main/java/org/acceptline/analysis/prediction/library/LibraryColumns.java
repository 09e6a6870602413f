package org.acceptline.analysis.prediction.library;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.reliability.Environment;
import org.acceptline.formats.tables.NamedColumns;
import org.acceptline.formats.tables.NamedColumns.Column;
import org.acceptline.formats.tables.TableFile;

/** Finds the columns of a library's file. With one rate and nothing of quality or standing, it is a plain list. */
final class LibraryColumns {
    static final Column PART = Column.ofText("part", "part type|component type|type|category|part|component|name");
    static final Column HIGH_RATE = Column.ofNumbers("high rate", "rate at 0 5|high rate|0 5 rating");
    static final Column RATE = Column.ofNumbers(
            "rate", "rate at 0 1|low rate|0 1 rating|rate|failure rate|own rate|lambda|λ|fit|fits|fpmh");
    static final Column CATEGORY = Column.ofText("category", "category");
    static final Column UNIT = Column.ofText("unit", "(rate )?units?");
    static final Column STANDING = Column.ofText("standing", "standing");
    static final Column FAMILY = Column.ofText("quality family", "quality family");
    static final Column LEVEL = Column.ofText("quality level", "quality level|level");
    static final Column FACTOR = Column.ofNumbers("quality factor", "quality factor|factor|pi q|piq|πq|π q");

    /** In a catalogue, a category beside the part only groups the rows. */
    private static final Column CATALOGUED_PART =
            Column.ofText("part", "part type|component type|part|component|name|type|category");

    private static final String OPTION = "environments";
    private static final int MOST_ENVIRONMENTS = 30;

    private final NamedColumns table;
    private final boolean plain;
    private final Map<Environment, Column> environments = new LinkedHashMap<>();

    LibraryColumns(Path file, LibraryFile.Options options) {
        String named = Texts.optionalParagraph(OPTION, options.environments());
        NamedColumns first = new NamedColumns(file, options.table(), List.of(PART, HIGH_RATE, RATE));
        boolean oneRate = named == null && first.has(RATE);
        plain = oneRate
                && first.unusedHeaders()
                        .map(TableFile::wordsOutsideBrackets)
                        .noneMatch(header -> header.equals(FAMILY.headers()) || header.equals(STANDING.headers()));
        if (plain) {
            table = first;
            table.refuseTwins();
            return;
        }
        List<Column> columns = new ArrayList<>(List.of(CATALOGUED_PART, CATEGORY, STANDING, FAMILY, LEVEL, FACTOR));
        if (oneRate) {
            columns.addAll(List.of(HIGH_RATE, RATE));
        } else {
            (named == null ? Environment.STANDARD : environmentsIn(named))
                    .forEach(one -> environments.put(one, columnOf(one)));
            columns.addAll(environments.values());
        }
        table = new NamedColumns(file, options.table(), columns);
        if (named != null) {
            table.require(environments.values().toArray(Column[]::new));
        }
        environments.values().removeIf(column -> !table.has(column));
        if (!oneRate && environments.isEmpty()) {
            throw Refusal.invalid(
                    "file",
                    "The file has no column headed “rate”. If it has one for each environment, list their headers in "
                            + OPTION + ".");
        }
        table.refuseTwins();
        if (table.has(FAMILY) || table.has(FACTOR)) {
            table.require(FAMILY, LEVEL, FACTOR);
        }
        if (named == null && !oneRate) {
            refuseOtherFigures();
        }
    }

    private static List<Environment> environmentsIn(String list) {
        Map<String, Environment> byWords = new LinkedHashMap<>();
        for (String typed : list.split(list.contains(";") ? ";" : ",", -1)) {
            String code = Texts.name(OPTION, typed.replaceAll("\\([^)]*\\)", ""));
            String words = TableFile.wordsOutsideBrackets(code);
            Environment environment = Environment.STANDARD.stream()
                    .filter(one ->
                            List.of(columnOf(one).headers().split("\\|", -1)).contains(words))
                    .findFirst()
                    .orElse(new Environment(code, null));
            if (words.isEmpty() || byWords.putIfAbsent(TableFile.words(environment.code()), environment) != null) {
                throw Refusal.invalid(OPTION, Texts.quote(code) + " does not name a column of its own.");
            }
        }
        if (byWords.size() > MOST_ENVIRONMENTS) {
            throw Refusal.invalid(OPTION, "A library has at most " + MOST_ENVIRONMENTS + " environments.");
        }
        return List.copyOf(byWords.values());
    }

    /** A standard environment is headed GB, G_B or Ground, benign. */
    private static Column columnOf(Environment environment) {
        String code = TableFile.wordsOutsideBrackets(environment.code());
        String name = environment.name();
        return Column.ofNumbers(
                environment.code(),
                name == null
                        ? code
                        : code + "|" + code.charAt(0) + " " + code.substring(1) + "|" + TableFile.words(name));
    }

    /** A column of figures beside the standard environments may be one of the lab's own, and is not dropped unasked. */
    private void refuseOtherFigures() {
        table.unusedHeadersOf(cell -> cell.matches("[\\d.,]+([eE][-+]?\\d+)?|[-–]"))
                .findFirst()
                .ifPresent(header -> {
                    throw Refusal.invalid(
                            OPTION,
                            "Is " + Texts.quote(header)
                                    + " an environment? List the headers of all that are, such as GB, GF.");
                });
    }

    NamedColumns table() {
        return table;
    }

    boolean isPlain() {
        return plain;
    }

    Column part() {
        return plain ? PART : CATALOGUED_PART;
    }

    /** Empty if the file has one rate for each part type. */
    Map<Environment, Column> environments() {
        return environments;
    }
}
