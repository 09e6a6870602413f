package org.acceptline.tracker.imports;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.tables.DateTexts;
import org.acceptline.core.tables.NumberTexts;
import org.acceptline.core.tables.Row;
import org.acceptline.core.tables.TableFile;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Progress;
import org.acceptline.tracker.demonstration.EntryChecks;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table's cells by field, one row at a time. A cell that cannot be read is reported, spoils its row and gives
 * null, so that the rest of the row is still looked at.
 */
final class Cells {
    private static final int MOST_WORDS_REMEMBERED = 1000;
    private static final List<Meaning> CLASSIFICATIONS =
            List.of(Meaning.INDEPENDENT, Meaning.UNCLASSIFIED, Meaning.NON_RELEVANT, Meaning.DEPENDENT);

    private final Columns columns;
    private final ImportOptions options;
    private final Report report;
    private final NumberTexts numbers;
    private final DateTexts dates;
    private final TimeScale scale;
    private final Map<String, String> essences = new HashMap<>();
    private final Map<String, Optional<TimeScale>> suffixes = new HashMap<>();
    private final List<String> leftOut = new ArrayList<>();
    private Row row;
    private boolean spoilt;

    Cells(Columns columns, ImportOptions options, Report report, int thisYear) {
        this.columns = columns;
        this.options = options;
        this.report = report;
        TableFile table = columns.table();
        row = table.sample().get(0);
        numbers = new NumberTexts(
                table,
                columns.indexesOf(Field.HOURS, Field.METER, Field.REPAIR_HOURS),
                options.choice(NumberTexts.OPTION, NumberTexts.Mark.class));
        dates = new DateTexts(
                table,
                columns.indexesOf(Field.DATE, Field.START, Field.END, Field.END_DATE, Field.EARLIEST),
                options.choice(DateTexts.OPTION, DateTexts.Order.class),
                thisYear);
        scale = requireNonNullElse(
                options.choice(ImportOptions.TIME_UNIT, TimeScale.class), TimeScale.ofHeader(columns));
    }

    /** Runs the reader on each row in turn. What it refuses is reported against the row. */
    void forEachRow(Progress.Job progress, Runnable reader) {
        List<String> totals = new ArrayList<>();

        columns.table()
                .forEachRow(
                        next -> {
                            row = next;
                            spoilt = false;
                            progress.reached(row.number());
                            try {
                                columns.table().requireFits(row);
                            } catch (Refusal tooWide) {
                                report.error(row.number(), "", String.valueOf(tooWide.getMessage()));
                                return;
                            }
                            checking(row.number(), reader);
                        },
                        skipped -> totals.add(String.valueOf(skipped.number())));
        if (!totals.isEmpty()) {
            report.note("Skipped as totals: row " + Words.list(totals) + ".");
        }
        if (!leftOut.isEmpty()) {
            report.note("Left out as asked: row " + Words.list(leftOut) + ".");
        }
    }

    /** Runs a check for a row, and reports a refusal against the column of the field that it names. */
    void checking(int rowNumber, Runnable check) {
        try {
            check.run();
        } catch (Refusal refusal) {
            if (refusal.kind() == Refusal.Kind.TOO_LARGE) {
                throw refusal;
            }
            Problem problem = refusal.problems().get(0);
            String key = problem.field().equals("at") ? Field.START.key() : problem.field();
            Field field = Arrays.stream(Field.values())
                    .filter(one -> one.key().equals(key))
                    .findFirst()
                    .orElse(Field.START);
            report(
                    rowNumber,
                    columns.has(field) || (field != Field.START && field != Field.END) ? field : Field.DATE,
                    problem);
        }
    }

    private void report(int rowNumber, Field field, Problem problem) {
        spoilt = true;
        if (problem.choices().isEmpty()) {
            report.error(rowNumber, columns.header(field), problem.message());
        } else {
            report.ask(new Problem(
                    problem.field(),
                    "Row " + rowNumber + ", column " + Texts.quote(columns.header(field)) + ": " + problem.message(),
                    problem.choices()));
        }
    }

    int rowNumber() {
        return row.number();
    }

    /** Whether everything read from this row so far can be used. */
    boolean isSound() {
        return !spoilt;
    }

    boolean has(Field field) {
        return columns.has(field);
    }

    boolean isFilled(Field field) {
        return !cell(field).isEmpty();
    }

    String cell(Field field) {
        return row.cell(columns.index(field));
    }

    @Nullable
    String text(Field field) {
        return isFilled(field) ? cell(field) : null;
    }

    String essence(Field field) {
        String cell = cell(field);
        if (essences.size() > MOST_WORDS_REMEMBERED) {
            essences.clear();
        }
        return cell.length() > Texts.NAME ? "?" : essences.computeIfAbsent(cell, TableFile::words);
    }

    /** An operating time, as hours. */
    @Nullable
    BigDecimal hours(Field field) {
        return read(field, BigDecimal.ZERO, text -> {
            String suffix = NumberTexts.unitOf(text);
            TimeScale unit = suffix.isEmpty()
                    ? (field == Field.REPAIR_HOURS
                            ? TimeScale.namedIn(columns.header(field)).orElse(TimeScale.HOURS)
                            : scale)
                    : suffixes.computeIfAbsent(suffix, TimeScale::namedIn)
                            .orElseThrow(() -> Refusal.invalid(
                                    "", Texts.quote(text) + " is not a time in hours, minutes or days."));
            String amount = suffix.isEmpty() ? text : NumberTexts.withoutUnit(text);
            boolean typed = row.typed().get(columns.index(field));
            if (!amount.contains(":")) {
                return unit.toHours(numbers.read("", amount, typed));
            }
            if (unit != TimeScale.HOURS && !typed) {
                throw Refusal.invalid(
                        "", Texts.quote(text) + " is in hours and minutes, but the column is in " + unit + ".");
            }
            return Numbers.hours("", amount);
        });
    }

    /** A count, for which empty and "no" are none and "yes" is one. */
    @Nullable
    Long count(Field field, int most) {
        return read(
                field,
                0L,
                text -> {
                    long count = text.isEmpty() || essence(field).matches("no|n|none|false")
                            ? 0
                            : essence(field).matches("yes|y|true") ? 1 : Numbers.whole("", text);
                    if (count < 0 || count > most) {
                        throw Refusal.invalid("", "This must be from 0 to " + most + ".");
                    }
                    return count;
                },
                true);
    }

    DateTexts.@Nullable Moment moment(Field field) {
        return read(field, null, text -> dates.read("", text));
    }

    private <T> @Nullable T read(Field field, @Nullable T zero, Function<String, T> parser) {
        return read(field, zero, parser, false);
    }

    /** A cell with no digit in it, such as N/A, or a spreadsheet's error, can be given a meaning. */
    private <T> @Nullable T read(Field field, @Nullable T zero, Function<String, T> parser, boolean mayBeEmpty) {
        String text = cell(field);
        try {
            if (text.isEmpty() && !mayBeEmpty) {
                throw Refusal.invalid("", "This cell is empty.");
            }
            return parser.apply(NumberTexts.withPlainDigits(text));
        } catch (Refusal refusal) {
            Problem problem = refusal.problems().get(0);
            if (text.length() > Texts.NAME
                    || (!text.startsWith("#") && text.chars().anyMatch(Character::isDigit))) {
                report(row.number(), field, problem);
                return null;
            }
            return toldMeaning(field, zero == null ? List.of() : List.of(Meaning.ZERO), problem.message()) == null
                    ? null
                    : zero;
        }
    }

    /** Which of these the cell's word means; null if it is unknown, or its row is to be left out. */
    @Nullable
    Meaning word(Field field, List<Meaning> possible) {
        if (options.text(wordOption(field)) == null) {
            String essence = essence(field);
            for (Meaning meaning : possible) {
                if (meaning.isMeantBy(essence)
                        && (!essence.isEmpty() || cell(field).matches("-?"))) {
                    return meaning;
                }
            }
        }
        return toldMeaning(
                field,
                possible,
                isFilled(field) ? Texts.quote(cell(field)) + " is not a known word here." : "This cell is empty.");
    }

    /** Whether the user has said what this cell's word means. */
    boolean isTold(Field field) {
        return options.text(wordOption(field)) != null;
    }

    private @Nullable Meaning toldMeaning(Field field, List<Meaning> possible, String trouble) {
        Meaning told = options.choice(wordOption(field), Meaning.class);
        if (told != null && possible.contains(told)) {
            return told;
        }
        spoilt = true;
        if (told == Meaning.SKIP) {
            leftOut.add(String.valueOf(row.number()));
        } else {
            report.error(row.number(), columns.header(field), trouble);
            report.ask(new Problem(
                    wordOption(field),
                    "What does " + (isFilled(field) ? Texts.quote(cell(field)) : "an empty cell") + " mean in column "
                            + Texts.quote(columns.header(field)) + "?",
                    Stream.concat(possible.stream(), Stream.of(Meaning.SKIP))
                            .map(Meaning::choice)
                            .toList()));
        }
        return null;
    }

    private String wordOption(Field field) {
        String cell = cell(field);
        return ImportOptions.WORD + field.key() + "."
                + cell.substring(0, Math.min(cell.length(), Texts.NAME))
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("\\p{Cntrl}", " ");
    }

    /** What the row says about its failure. The cause's id is still the file's own. */
    EntryChecks.Findings findings() {
        Meaning classification = has(Field.CLASSIFICATION) ? word(Field.CLASSIFICATION, CLASSIFICATIONS) : null;
        String reason = text(Field.REASON);
        return new EntryChecks.Findings(
                classification == null ? null : classification.toString(),
                text(Field.DESCRIPTION),
                text(Field.PART),
                id(Field.CAUSED_BY),
                reason == null && classification == Meaning.NON_RELEVANT && !has(Field.REASON)
                        ? text(Field.DESCRIPTION)
                        : reason,
                text(Field.CAUSE),
                text(Field.CORRECTIVE_ACTION),
                isFilled(Field.REPAIR_HOURS) ? hours(Field.REPAIR_HOURS) : null);
    }

    @Nullable
    Long id(Field field) {
        return isFilled(field) ? read(field, null, text -> Numbers.whole("", text.replaceFirst("^#", ""))) : null;
    }
}
