package org.acceptline.formats.tables;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.jspecify.annotations.Nullable;

/**
 * Which field each of a table's columns holds: first as its user says, and then as the fields claim them. Each kind of table
 * gives its own fields and rules. A field's {@code toString} is its name in the options of {@link ColumnUses}.
 */
public class ColumnMap<F, C extends TableColumn> {
    private final List<C> columns;
    private final Collection<F> possible;
    private final Map<C, F> uses = new HashMap<>();
    private final Map<F, List<C>> places = new LinkedHashMap<>();
    private final Set<F> said = new HashSet<>();
    private final Set<C> settled = new HashSet<>();

    public ColumnMap(List<C> columns, Collection<F> possible) {
        this.columns = columns;
        this.possible = possible;
    }

    /** A field's name in a question. */
    protected String label(F field) {
        return field.toString();
    }

    /** Whether several columns can hold it. */
    protected boolean repeats(F field) {
        return false;
    }

    /** What the later of two columns holds, if the user has chosen both for one field. As that field, it takes the other's place. */
    protected F secondUse(F field, C earlier, C later) {
        return field;
    }

    /** Does what the options say of the possible fields. {@code fieldNamed} takes an option and the field's name in it. */
    public final void obey(Map<String, String> options, BiFunction<String, String, F> fieldNamed) {
        options.keySet().stream()
                .filter(option -> option.startsWith(ColumnUses.COLUMN))
                .forEach(option -> said.add(fieldNamed.apply(option, option.substring(ColumnUses.COLUMN.length()))));
        for (F field : possible) {
            String header = isSaid(field) ? ColumnUses.columnOf(options, field) : null;
            if (header != null && !header.equals(ColumnUses.NO_COLUMN)) {
                choose(named(header).orElseThrow(() -> ask(field, noColumn(header))), field);
            }
        }
        Map<F, C> chosen = new HashMap<>();
        for (C column : columns) {
            String use = ColumnUses.saidOf(options, column.name());
            if (use == null) {
                continue;
            }
            free(column);
            if (ColumnUses.ignores(use)) {
                settle(column);
                continue;
            }
            F field = fieldNamed.apply(ColumnUses.USE + column.name(), use);
            if (possible.contains(field)) {
                C earlier = chosen.putIfAbsent(field, column);
                choose(column, earlier == null || repeats(field) ? field : secondUse(field, earlier, column));
            }
        }
    }

    private void choose(C column, F field) {
        use(column, field);
        settle(column);
        said.add(field);
    }

    public Optional<C> named(String header) {
        return columns.stream()
                .filter(column -> column.name().equalsIgnoreCase(header))
                .findFirst();
    }

    public static String noColumn(String header) {
        return "The file has no column " + Texts.quote(header) + ".";
    }

    /** In place of whatever the column held, and of the field's other column unless it repeats. */
    public void use(C column, F field) {
        free(column);
        if (!repeats(field)) {
            List.copyOf(all(field)).forEach(this::free);
        }
        uses.put(column, field);
        places.computeIfAbsent(field, none -> new ArrayList<>()).add(column);
    }

    public void free(C column) {
        F before = uses.remove(column);
        if (before != null) {
            places.computeIfPresent(before, (field, all) -> all.remove(column) && all.isEmpty() ? null : all);
        }
    }

    /** Notes that nothing more is to be found out, or asked, about the column. */
    public void settle(C column) {
        settled.add(column);
    }

    /** Gives a field, if it is open, the first open column that fits. */
    public void claim(F field, Predicate<C> fits) {
        if (isOpen(field)) {
            open().stream().filter(fits).findFirst().ifPresent(column -> use(column, field));
        }
    }

    /** The same, but asks if several fit. */
    public void claimOnly(F field, Predicate<C> fits) {
        List<C> found = isOpen(field) ? open(fits) : List.of();
        if (found.size() > 1) {
            throw ask(field, "More than one column could be meant.");
        }
        found.forEach(column -> use(column, field));
    }

    /** The open columns that have one of these headers, in the order of the headers. */
    public Stream<C> headed(Collection<String> headers) {
        Map<String, List<C>> byWords = open().stream().collect(groupingBy(TableColumn::words));
        return headers.stream().flatMap(words -> byWords.getOrDefault(words, List.of()).stream());
    }

    public List<C> columns() {
        return columns;
    }

    public Collection<F> possible() {
        return possible;
    }

    /** The columns that no field holds and the user has said nothing of. */
    public List<C> open() {
        return open(column -> true);
    }

    public List<C> open(Predicate<C> fits) {
        return columns.stream()
                .filter(column -> !uses.containsKey(column) && !settled.contains(column) && fits.test(column))
                .toList();
    }

    public boolean anyOpen(Predicate<C> fits) {
        return open().stream().anyMatch(fits);
    }

    /** Whether a field may still claim a column. */
    public boolean isOpen(F field) {
        return possible.contains(field) && (repeats(field) || !(isSaid(field) || has(field)));
    }

    /** Whether the user has given the field a column, or none. */
    public boolean isSaid(F field) {
        return said.contains(field);
    }

    public boolean isSettled(C column) {
        return settled.contains(column);
    }

    public @Nullable F useOf(C column) {
        return uses.get(column);
    }

    /** The fields that some column holds. */
    public Set<F> fields() {
        return places.keySet();
    }

    public boolean has(F field) {
        return places.containsKey(field);
    }

    public List<C> all(F field) {
        return places.getOrDefault(field, List.of());
    }

    /** −1 if no column holds it. */
    public int index(F field) {
        return has(field) ? all(field).get(0).index() : -1;
    }

    /** Stops to ask which column holds a field. */
    public Refusal ask(F field, String why) {
        return new Refusal(
                Refusal.Kind.INVALID,
                List.of(which(field, why + " Which column is " + Texts.quote(label(field)) + "?")));
    }

    /** The question of which column holds a field. */
    public Problem which(F field, String question, Problem.Choice... more) {
        Stream<Problem.Choice> headers =
                columns.stream().map(column -> new Problem.Choice(column.name(), column.name()));
        return new Problem(
                ColumnUses.COLUMN + field,
                question,
                Stream.concat(headers, Arrays.stream(more)).toList());
    }

    /** The question of whether a column holds one of these fields, or is to be left out. */
    public Problem what(C column, String question, List<F> fields) {
        Stream<Problem.Choice> meanings = fields.stream().map(field -> choice(column, field));
        return new Problem(
                ColumnUses.USE + column.name(),
                question,
                Stream.concat(meanings, Stream.of(ColumnUses.LEAVE_OUT)).toList());
    }

    private Problem.Choice choice(C column, F field) {
        boolean replaces = has(field) && !repeats(field) && index(field) != column.index();
        return new Problem.Choice(
                label(field) + (replaces ? ", in place of " + all(field).get(0).quoted() : ""), field.toString());
    }
}
