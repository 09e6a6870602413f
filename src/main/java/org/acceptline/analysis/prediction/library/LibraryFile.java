package org.acceptline.analysis.prediction.library;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.reliability.Catalogue;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.reliability.RateUnit;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.NamedColumns;
import org.acceptline.formats.tables.NamedColumns.Column;
import org.acceptline.formats.tables.Row;
import org.jspecify.annotations.Nullable;

/** Reads a library of failure rates. A row is a part type, a quality level with its factor, or both. */
public final class LibraryFile {
    private static final int MOST_PART_TYPES = 20_000;
    private static final int MOST_FAMILIES = 100;
    private static final int MOST_LEVELS = 30;
    private static final double LEAST_FACTOR = 1e-6;
    private static final double MOST_FACTOR = 1000;

    /**
     * What the user has said of a file.
     *
     * @param environments the headers of the columns of rates, between commas, where they are not the standard ones
     */
    public record Options(
            @Typed(As.INLINE) NamedColumns.Options table,
            @Nullable String rateUnit,
            @Nullable String name,
            @Nullable String source,
            @Nullable String environments) {}

    private final LibraryColumns columns;
    private final NamedColumns table;
    /** Empty if each row names its own. */
    private final Map<Column, RateUnit> units = new HashMap<>();

    private @Nullable RateUnit said;
    private boolean usedSaid;
    private final SortedMap<String, RateLibrary.Rate> rates = new TreeMap<>();
    private final SortedMap<String, Catalogue.PartType> types = new TreeMap<>();
    private final SortedMap<String, List<Catalogue.QualityLevel>> levels = new TreeMap<>();
    /** Each family's name as it is first spelt, by its letters in one case and one Unicode form. */
    private final Map<String, String> families = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private LibraryFile(LibraryColumns columns, @Nullable String unit) {
        this.columns = columns;
        table = columns.table();
        table.require(columns.part());
        if (table.claim(
                LibraryColumns.UNIT,
                (header, cells) -> header.matches(LibraryColumns.UNIT.headers())
                        && cells.stream().anyMatch(cell -> RateUnit.inCell(cell) != null))) {
            said = unit == null ? null : Texts.oneOf(RateUnit.OPTION, unit, RateUnit.class);
            return;
        }
        for (Column column : rateColumns()) {
            units.put(
                    column,
                    unit != null
                            ? Texts.oneOf(RateUnit.OPTION, unit, RateUnit.class)
                            : NamedColumns.asking(() -> RateUnit.namedIn(table.header(column))));
        }
    }

    public static RateLibrary read(Path file, Options options) {
        return read(file, options, List.of());
    }

    /** The notes name what came with the file and is not used. */
    public static RateLibrary read(Path file, Options options, List<String> notes) {
        LibraryColumns columns = new LibraryColumns(file, options);
        String name = Texts.name("name", options.name());
        String source = Texts.paragraph("source", options.source());
        LibraryFile reading = new LibraryFile(columns, options.rateUnit());
        columns.table().forEachRow(reading::read);
        SortedMap<String, String> names = new TreeMap<>();
        reading.types.forEach((key, type) -> {
            if (columns.isPlain() && !key.equals(type.name())) {
                names.put(key, type.name());
            }
        });
        List<String> unused = new ArrayList<>(columns.table().unused());
        unused.addAll(notes);
        if (reading.said != null && !reading.usedSaid) {
            unused.add("The unit that was chosen is not used, since each row names its own.");
        }
        return new RateLibrary(
                name,
                source,
                reading.rates,
                columns.isPlain() ? null : reading.catalogue(),
                null,
                names.isEmpty() ? null : names,
                unused.isEmpty() ? null : unused);
    }

    private Collection<Column> rateColumns() {
        return columns.environments().isEmpty()
                ? List.of(LibraryColumns.RATE)
                : columns.environments().values();
    }

    private RateUnit unitOf(Row row, Column column) {
        if (!units.isEmpty()) {
            return requireNonNull(units.get(column));
        }
        String cell = table.text(row, LibraryColumns.UNIT);
        usedSaid |= cell == null;
        RateUnit unit =
                cell != null ? RateUnit.inCell(cell) : said != null ? said : RateUnit.inCell(table.header(column));
        if (unit == null) {
            throw Refusal.invalid("unit", "Name the unit of this rate, such as FIT or per million hours.");
        }
        return unit;
    }

    private void read(Row row) {
        String typed = optionalName(row, LibraryColumns.FAMILY);
        String family = typed == null
                ? null
                : families.computeIfAbsent(Normalizer.normalize(typed, Normalizer.Form.NFKC), key -> typed);
        if (families.size() > MOST_FAMILIES) {
            throw Refusal.tooLarge("file", "A library has at most " + MOST_FAMILIES + " quality families.");
        }
        boolean isLevel = table.has(LibraryColumns.FAMILY)
                && (table.text(row, LibraryColumns.LEVEL) != null || table.text(row, LibraryColumns.FACTOR) != null);
        if (isLevel) {
            readLevel(row, Texts.present(LibraryColumns.FAMILY.name(), family));
        }
        if (!isLevel
                || table.text(row, columns.part()) != null
                || rateColumns().stream().anyMatch(column -> table.text(row, column) != null)) {
            readType(row, family);
        }
    }

    private void readLevel(Row row, String family) {
        String name = Texts.name(LibraryColumns.LEVEL.name(), table.text(row, LibraryColumns.LEVEL));
        double factor = table.requiredReal(row, LibraryColumns.FACTOR);
        if (factor < LEAST_FACTOR || factor > MOST_FACTOR) {
            throw Refusal.invalid(LibraryColumns.FACTOR.name(), "A quality factor is from 0.000001 to 1,000.");
        }
        List<Catalogue.QualityLevel> known = levels.computeIfAbsent(family, first -> new ArrayList<>());
        for (Catalogue.QualityLevel level : known) {
            if (level.name().equalsIgnoreCase(name)) {
                if (level.factor() != factor) {
                    throw Refusal.invalid(
                            LibraryColumns.FACTOR.name(), "An earlier row gives this level another factor.");
                }
                return;
            }
        }
        if (known.size() >= MOST_LEVELS) {
            throw Refusal.tooLarge("file", "A quality family has at most " + MOST_LEVELS + " levels.");
        }
        known.add(new Catalogue.QualityLevel(name, factor, optionalName(row, LibraryColumns.STANDING)));
    }

    private void readType(Row row, @Nullable String family) {
        RateLibrary.Rate rate = columns.environments().isEmpty() ? plainRate(row) : null;
        if (types.size() >= MOST_PART_TYPES) {
            throw Refusal.tooLarge("file", "A library has at most " + Words.count(MOST_PART_TYPES, "part type") + ".");
        }
        String name = Texts.name("part", table.text(row, columns.part()));
        Catalogue.PartType type = new Catalogue.PartType(
                name,
                types.size() + 1,
                optionalName(row, LibraryColumns.CATEGORY),
                family,
                optionalName(row, LibraryColumns.STANDING),
                ratesByEnvironment(row));
        if (types.putIfAbsent(RateLibrary.key(name), type) != null) {
            throw Refusal.invalid("part", "This part type is listed twice.");
        }
        if (rate != null) {
            rates.put(RateLibrary.key(name), rate);
        }
    }

    private RateLibrary.Rate plainRate(Row row) {
        RateUnit unit = unitOf(row, LibraryColumns.RATE);
        double low = unit.toPerMillion("rate", Texts.present("rate", table.number(row, LibraryColumns.RATE)));
        BigDecimal given = table.number(row, LibraryColumns.HIGH_RATE);
        double high = given == null ? low : unit.toPerMillion("rate at 0.5", given);
        if (high < low) {
            throw Refusal.invalid("rate at 0.5", "This is below the rate at 0.1.");
        }
        return new RateLibrary.Rate(low, high);
    }

    /** An empty cell, a dash or N/A is no rate, which is not a rate of zero. */
    private SortedMap<String, Double> ratesByEnvironment(Row row) {
        SortedMap<String, Double> found = new TreeMap<>();
        columns.environments().forEach((environment, column) -> {
            String text = table.text(row, column);
            if (text != null && !text.matches("(?i)[-–—]|n/?a")) {
                found.put(
                        environment.code(),
                        unitOf(row, column).toPerMillion(column.name(), table.number(row, column, text)));
            }
        });
        if (found.isEmpty() && !columns.environments().isEmpty()) {
            throw Refusal.invalid("", "This part type has no rate in any environment.");
        }
        return found;
    }

    private @Nullable String optionalName(Row row, Column column) {
        return Texts.optionalName(column.name(), table.text(row, column));
    }

    private Catalogue catalogue() {
        if (types.isEmpty()) {
            throw Refusal.invalid("file", "The file has quality factors, but no part type.");
        }
        for (String family : families.values()) {
            if (!levels.containsKey(family)) {
                throw Refusal.invalid(
                        "file",
                        "No row gives a level and a factor for the quality family " + Texts.quote(family) + ".");
            }
        }
        return new Catalogue(List.copyOf(columns.environments().keySet()), types, levels);
    }
}
