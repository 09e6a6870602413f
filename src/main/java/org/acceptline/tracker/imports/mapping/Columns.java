package org.acceptline.tracker.imports.mapping;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.tables.ColumnMap;
import org.acceptline.formats.tables.ColumnUses;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Values;
import org.jspecify.annotations.Nullable;

/** How a table is read: its layout, the field that each column holds, and what else its user has said. */
public final class Columns extends ColumnMap<Field, Column> {
    private final Survey survey;
    private final Layout layout;
    private final ImportOptions options;

    /** With only the columns that the options choose. */
    Columns(Survey survey, Layout layout, Collection<Field> possible, ImportOptions options) {
        super(survey.columns(), possible);
        this.survey = survey;
        this.layout = layout;
        this.options = options;
        obey(options.values(), (option, name) -> Texts.oneOf(option, name, Field.class));
    }

    @Override
    protected String label(Field field) {
        return field.label(measure());
    }

    @Override
    protected boolean repeats(Field field) {
        return field.repeats();
    }

    @Override
    protected Field secondUse(Field field, Column earlier, Column later) {
        if (field != Field.FAILURES || !possible().contains(Field.MORE_FAILURES)) {
            throw Refusal.invalid(
                    ColumnUses.USE + later.name(),
                    "Both %s and %s are chosen as “%s”. Only one can be."
                            .formatted(earlier.quoted(), later.quoted(), field.label()));
        }
        return Field.MORE_FAILURES;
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

    public ImportOptions options() {
        return options;
    }

    public Measure measure() {
        return survey.test().measure();
    }

    /** The field that holds what the test counts. */
    public Field amount() {
        return Field.amountOf(measure());
    }

    /** If no column holds the field, one with no header and no cells. */
    public Column of(Field field) {
        return has(field) ? all(field).get(0) : survey.none();
    }

    public Values values(Field field) {
        return of(field).values();
    }

    public List<Column> holding(Predicate<Field> which) {
        return fields().stream()
                .filter(which)
                .sorted()
                .flatMap(field -> all(field).stream())
                .toList();
    }

    public int[] indexesOf(Predicate<Field> which) {
        return holding(which).stream().mapToInt(Column::index).toArray();
    }

    public boolean hasAny(Field... fields) {
        return Arrays.stream(fields).anyMatch(this::has);
    }

    /** Whether the user has given the field its column. */
    boolean isChosen(Field field) {
        return isSettled(of(field));
    }

    boolean isLayoutSaid() {
        return options.text(ImportOptions.LAYOUT) != null;
    }

    /** Whether nothing has been found or said about whose rows these are. */
    boolean isUnitless() {
        return !has(Field.UNIT) && !isSaid(Field.UNIT) && options.text(ImportOptions.UNIT) == null;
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

    /** Whether the test's acceleration model takes this stress. */
    public boolean isOfModel(Field field) {
        Acceleration model = survey.test().acceleration();
        return model != null && model.kind().stresses().contains(Stress.Part.valueOf(field.name()));
    }

    /** Trials are read the same way with dates and without. */
    public boolean hasDates() {
        return measure().isTrials() ? hasAny(Field.DATE, Field.START) : layout.hasDates();
    }

    /** Whether each unit has a column of its own. */
    public boolean isWide() {
        return layout == Layout.WIDE || has(Field.UNIT_HOURS);
    }

    public boolean isWeekly() {
        return layout == Layout.WEEKLY || hasAny(Field.WEEK, Field.WEEK_END);
    }

    /** Whether a column counts or marks failures. */
    public boolean countsFailures() {
        return hasAny(Field.FAILURES, Field.MORE_FAILURES, Field.FAILURE_TOTAL, Field.UNIT_FAILURES)
                || hasAny(Field.FAILURE_TEXT, Field.FAILURE_NOTES, Field.FAILED_AT);
    }

    /** Whether the column of failures only says of each row whether it failed. */
    public boolean flagsFailures() {
        return of(Field.FAILURES).is("one failure") && values(Field.FAILURES).areFlags();
    }

    /** Whether anything says which rows are failures. */
    public boolean showsFailures() {
        return countsFailures()
                || hasAny(Field.KIND, Field.EVENT, Field.CENSORED, Field.SURVIVED_AT)
                || (!layout.hasDates() && values(amount()).markSurvivors())
                || measure().isTrials()
                || layout.listsEvents();
    }

    /** A repair tells of a failure, unless those are shown in their own right. */
    public boolean showsFailuresBesideRepairs() {
        return countsFailures() || values(Field.EVENT).has("failure");
    }

    /** Whether a column, or a pair, gives an amount of what the test counts. */
    public boolean hasAmount() {
        return hasAny(amount(), Field.UNIT_HOURS) || (has(Field.METER_START) && has(Field.METER_END));
    }

    public boolean hasEnd() {
        return hasAny(Field.END, Field.END_DATE);
    }

    /** Those that give a row's day or week. */
    List<Column> dates() {
        return holding(Set.of(Field.DATE, Field.WEEK, Field.WEEK_END)::contains);
    }

    /** Whether the rows of one day or week differ in this column. */
    boolean splitsADate(Column column) {
        return dates().stream().anyMatch(date -> date.isSplitBy(column));
    }

    Column.Steps stepsOf(Field field) {
        return of(field).stepsWithin(of(Field.UNIT));
    }

    /** Whether a column follows from the others, as a factor or an equivalent amount does. */
    boolean isDerived(Column column) {
        return !measure().isPlain()
                && column.mentions("derived")
                && (hasAmount() || has(Field.METER) || measure().isTrials());
    }

    /** The headers of the columns that no field reads, less those with neither a header nor content. */
    public List<String> unused() {
        return columns().stream()
                .filter(column -> useOf(column) == null)
                .filter(column ->
                        !column.header().written().isEmpty() || !column.glance().isEmpty())
                .map(Column::name)
                .toList();
    }

    /** Null if the layout has all that it needs. */
    public @Nullable Field missing() {
        if (layout.hasDates()
                && !measure().isTrials()
                && !hasAny(Field.DATE, Field.START, Field.WEEK, Field.WEEK_END)
                && !(layout.listsEvents() && has(Field.FAILED_AT))) {
            return layout == Layout.LOG ? Field.START : Field.DATE;
        }
        Field needed = switch (layout) {
            case METER -> isWide() ? null : Field.METER;
            case STATES -> Field.EVENT;
            case WIDE -> has(Field.UNIT_FAILURES) ? null : Field.UNIT_HOURS;
            case FAILURES -> null;
            case DOWNTIME, OUTAGES -> hasEnd() ? null : Field.DOWN_HOURS;
            case TRIALS -> Field.OUTCOME;
            // Any two counts of a batch give the third.
            case BATCHES -> has(Field.FAILURES) && !has(Field.PASSED) ? Field.TRIED : Field.PASSED;
            default -> measure().isTrials() ? (has(Field.KIND) ? Field.PASSED : Field.KIND) : neededForAnAmount();
        };
        return needed == null || has(needed) ? null : needed;
    }

    private @Nullable Field neededForAnAmount() {
        if (has(Field.METER_START) != has(Field.METER_END) && !has(amount())) {
            return has(Field.METER_START) ? Field.METER_END : Field.METER_START;
        }
        return hasAmount() || (measure().isHours() && (hasEnd() || has(Field.KIND))) ? null : amount();
    }

    public void requireComplete() {
        Field missing = missing();
        if (missing != null) {
            throw isUsage(missing) || measure().isTrials()
                    ? askForMeasure(missing)
                    : ask(missing, "The " + layout + " layout needs a column that was not found.");
        }
    }

    Refusal askForMeasure(Field field) {
        return ask(field, "This test counts " + measure().word() + ", and no column plainly gives them.");
    }

    /** The question of what a column is, with those of the meanings that the layout has, or that lead to another layout. */
    public Problem askAbout(Column column, String why, Field... meanings) {
        List<Field> offered = Arrays.stream(meanings)
                .map(field -> field == Field.MORE_FAILURES && !has(Field.FAILURES) ? Field.FAILURES : field)
                .distinct()
                .filter(field -> possible().contains(field)
                        || field == Field.DATE
                        || (field == Field.DOWN_HOURS && layout.hasDates())
                        || (field == amount() && layout.listsEvents()))
                .toList();
        return what(column, "The column " + column.quoted() + " " + why + " What is it?", offered);
    }
}
