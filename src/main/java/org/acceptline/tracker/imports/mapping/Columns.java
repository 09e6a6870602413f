package org.acceptline.tracker.imports.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.tables.ColumnUses;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Values;
import org.jspecify.annotations.Nullable;

/** How a table is read: its layout, and the field that each column holds. */
public final class Columns {
    private final Survey survey;
    private final Layout layout;
    private final SortedMap<Integer, Field> uses = new TreeMap<>();
    private final Map<Field, List<Integer>> places = new EnumMap<>(Field.class);
    private final Set<Integer> told = new HashSet<>();
    private final int crewColumn;

    Columns(Survey survey, Layout layout) {
        this.survey = survey;
        this.layout = layout;
        crewColumn = survey.columns()
                .filter(column -> survey.header(column).mentions("of a crew"))
                .findFirst()
                .orElse(-1);
    }

    public Survey survey() {
        return survey;
    }

    public TableFile table() {
        return survey.table();
    }

    public Layout layout() {
        return layout;
    }

    public Measure measure() {
        return survey.measure();
    }

    /** The fields that it could have. */
    public List<Field> possible() {
        return layout.fields(measure());
    }

    /** The field that holds what the test counts. */
    public Field amount() {
        return measure().isUsage() ? Field.USAGE : Field.HOURS;
    }

    /** Whether a field's figures are usage, and not time. */
    public boolean isUsage(@Nullable Field field) {
        return field != null
                && measure().isUsage()
                && switch (field) {
                    case USAGE, COUNTER, METER, METER_START, METER_END, UNIT_HOURS -> true;
                    case FAILED_AT, ENTRY_AGE, SURVIVED_AT -> !layout.hasDates();
                    default -> false;
                };
    }

    /** Trials are read the same way with dates and without. */
    public boolean hasDates() {
        return measure().isTrials() ? hasAny(Field.DATE, Field.START) : layout.hasDates();
    }

    void use(int column, Field field) {
        free(column);
        uses.put(column, field);
        places.computeIfAbsent(field, none -> new ArrayList<>()).add(column);
    }

    /** Gives a field the first open column that could hold it, if there is one. */
    void useFirst(Field field, Predicate<Integer> holdsIt) {
        open().stream().filter(holdsIt).findFirst().ifPresent(column -> use(column, field));
    }

    void free(int column) {
        Field before = uses.remove(column);
        if (before != null) {
            places.computeIfPresent(
                    before, (field, all) -> all.remove(Integer.valueOf(column)) && all.isEmpty() ? null : all);
        }
    }

    /** Notes that the user has said what the column is, or that it is to be left out. */
    void settle(int column) {
        told.add(column);
    }

    boolean isSettled(int column) {
        return told.contains(column);
    }

    public @Nullable Field useOf(int column) {
        return uses.get(column);
    }

    /** The fields that some column holds. */
    public Set<Field> fields() {
        return places.keySet();
    }

    public boolean has(Field field) {
        return places.containsKey(field);
    }

    public boolean hasAny(Field... fields) {
        return Arrays.stream(fields).anyMatch(this::has);
    }

    /** Whether a column counts or marks failures. */
    public boolean countsFailures() {
        return hasAny(
                Field.FAILURES,
                Field.MORE_FAILURES,
                Field.FAILURE_TOTAL,
                Field.FAILURE_TEXT,
                Field.FAILURE_NOTES,
                Field.FAILED_AT,
                Field.UNIT_FAILURES);
    }

    /** Whether anything says which rows are failures. */
    public boolean showsFailures() {
        return countsFailures()
                || hasAny(Field.KIND, Field.EVENT, Field.CENSORED, Field.SURVIVED_AT)
                || (!layout.hasDates() && values(amount()).markSurvivors())
                || measure().isTrials()
                || layout.listsEvents();
    }

    /** Whether a column, or a pair, gives an amount of what the test counts. */
    public boolean hasAmount() {
        return hasAny(amount(), Field.UNIT_HOURS) || (has(Field.METER_START) && has(Field.METER_END));
    }

    public boolean hasEnd() {
        return hasAny(Field.END, Field.END_DATE);
    }

    /** −1 if no column holds it. */
    public int index(Field field) {
        List<Integer> all = places.get(field);
        return all == null ? -1 : all.get(0);
    }

    public List<Integer> all(Field field) {
        return places.getOrDefault(field, List.of());
    }

    public int[] indexesOf(Field... fields) {
        return Arrays.stream(fields)
                .flatMap(field -> all(field).stream())
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Empty if no column holds it. */
    public Header header(Field field) {
        return has(field) ? survey.header(index(field)) : Header.of("");
    }

    /** Of no cells if no column holds it. */
    public Values values(Field field) {
        return has(field) ? survey.values(index(field)) : new Values();
    }

    /** The columns that no field reads and the user has said nothing of. */
    List<Integer> open() {
        return survey.columns()
                .filter(column -> !uses.containsKey(column) && !told.contains(column))
                .boxed()
                .toList();
    }

    /** The headers of the columns that no field reads, less those with neither a header nor content. */
    public List<String> unused() {
        return survey.columns()
                .filter(column -> !uses.containsKey(column))
                .filter(column -> !survey.header(column).written().isEmpty()
                        || !survey.glance(column).isEmpty())
                .mapToObj(column -> survey.header(column).text())
                .toList();
    }

    /** How little speaks for this reading, among others of the same table. */
    public int strain() {
        Field amount = amount();
        boolean counts = has(amount)
                && values(amount).areSmallCounts()
                && survey.columns()
                        .anyMatch(other -> survey.values(other).areNumbers()
                                && !survey.values(other).areSmallCounts());
        Survey.Steps steps = has(amount) && !layout.hasDates() ? survey.steps(index(amount), index(Field.UNIT)) : null;
        // Totals rise, other figures do not, and no interval has an end.
        boolean outOfOrder = steps != null
                && (layout == Layout.CUMULATIVE
                        ? steps.falls() > 0
                        : steps.onlyRise() || (layout != Layout.LIFE && has(Field.EVENT)));
        return unused().size()
                + Arrays.stream(indexesOf(Field.MORE_HOURS, Field.IDLE_HOURS, Field.ENTRY_AGE))
                        .map(column -> survey.values(column).areSmallCounts() ? 2 : 1)
                        .sum()
                + (counts ? 2 : 0)
                + (outOfOrder ? 1 : 0);
    }

    /** Null if the layout has all that it needs. */
    public @Nullable Field missing() {
        if (measure().isTrials()) {
            return TrialColumns.missing(this);
        }
        if (layout.hasDates()
                && !hasAny(Field.DATE, Field.START, Field.WEEK, Field.WEEK_END)
                && !(layout.listsEvents() && has(Field.FAILED_AT))) {
            return layout == Layout.LOG ? Field.START : Field.DATE;
        }
        if (has(Field.METER_START) != has(Field.METER_END) && !has(amount())) {
            return has(Field.METER_START) ? Field.METER_END : Field.METER_START;
        }
        Field needed = switch (layout) {
            case METER -> Field.METER;
            case STATES -> Field.EVENT;
            case WIDE -> has(Field.UNIT_FAILURES) ? null : Field.UNIT_HOURS;
            case FAILURES -> null;
            case DOWNTIME, OUTAGES -> hasEnd() ? null : Field.DOWN_HOURS;
            default -> hasAmount() || (measure().isHours() && (hasEnd() || has(Field.KIND))) ? null : amount();
        };
        return needed == null || has(needed) ? null : needed;
    }

    public void requireComplete() {
        Field missing = missing();
        if (missing != null) {
            throw ask(
                    missing,
                    isUsage(missing) || measure().isTrials()
                            ? notCounted()
                            : "The " + layout + " layout needs a column that was not found.");
        }
    }

    String notCounted() {
        return "This test counts " + measure().word() + ", and no column plainly gives them.";
    }

    public Refusal ask(Field field, String why) {
        return Refusal.ambiguous(
                field.option(),
                why + " Which column is " + Texts.quote(field.label(measure())) + "?",
                table().headers().stream()
                        .map(header -> new Problem.Choice(header, header))
                        .toList());
    }

    public boolean isWeekly() {
        return layout == Layout.WEEKLY || hasAny(Field.WEEK, Field.WEEK_END);
    }

    /** The first column that names who ran the unit; −1 if there is none. */
    public int crewColumn() {
        return crewColumn;
    }

    /** The question of what a column is, with those of the meanings that the layout has. */
    public Problem askAbout(int column, String why, Field... meanings) {
        Header header = survey.header(column);
        return new Problem(
                ColumnUses.USE + header.text(),
                "The column " + header.quoted() + " " + why + " What is it?",
                Stream.concat(
                                Arrays.stream(meanings)
                                        .distinct()
                                        .filter(field -> possible().contains(field)
                                                || field == Field.DATE
                                                || (field == Field.DOWN_HOURS && layout.hasDates())
                                                || (field == amount() && layout.listsEvents()))
                                        .map(field -> has(field) && !field.repeats() && index(field) != column
                                                ? new Problem.Choice(
                                                        field.label(measure()) + ", in place of "
                                                                + header(field).quoted(),
                                                        field.toString())
                                                : field.choice(measure())),
                                Stream.of(ColumnUses.LEAVE_OUT))
                        .toList());
    }
}
