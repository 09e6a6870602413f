package org.acceptline.tracker.imports.read;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.ColumnUses;
import org.acceptline.formats.tables.DateTexts;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Progress;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.mapping.Survey;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Meaning;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.report.Alternative;
import org.acceptline.tracker.imports.report.Item;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.imports.report.RowTally;
import org.acceptline.tracker.imports.report.Summary;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/**
 * Follows every answer to a file's questions to its end, with nothing stored. The readings that survive are offered by
 * their results. If all answers lead to the same entries, there is nothing to ask.
 */
public final class Alternatives {
    private static final int MOST_TRIES = 1000;

    /** Over all tries, which take about a second for this many. */
    private static final int MOST_CELLS = 300_000;

    private static final int MOST_OFFERED = 12;
    private static final int EXAMPLES = 3;
    private static final int FEW_LAYOUTS = 6;

    /** Where nothing speaks for any layout, these would only give the results of others over again. */
    private static final Set<Layout> NEAR_TWINS = Set.of(Layout.LOG, Layout.SPANS, Layout.WEEKLY, Layout.OUTAGES);

    /** What the file itself cannot show, so results do not help to answer it. */
    private static final Set<String> ASKED_PLAINLY = Set.of(
            TableFile.SHEET,
            ImportOptions.UNIT,
            ImportOptions.TIME_ZONE,
            ImportOptions.ENCODING,
            Acceleration.CONFIRM,
            TwoWayQuestion.AGAIN.option());

    private record Found(ImportOptions options, List<String> answers, Reading reading, long strain) {
        List<Object> facts() {
            return List.of(
                    reading.serials(),
                    reading.items().stream().map(Item::entry).toList(),
                    reading.outages(),
                    reading.meterReadings());
        }
    }

    private final List<Survey> surveys;
    private final EntryChecks test;
    private final List<String> serials;
    private ImportOptions given;
    private final List<Found> found = new ArrayList<>();
    private int triesLeft;
    private boolean onlyWhileAllAgree;
    private boolean givenUp;
    private boolean someFailed;

    public Alternatives(List<TableFile> tables, EntryChecks test, List<String> serials, ImportOptions given) {
        surveys = tables.stream().map(table -> new Survey(table, test)).toList();
        this.test = test;
        this.serials = serials;
        this.given = given;
    }

    /** Takes those of the earlier answers that this file asks for, and no others. Gives whether there were any. */
    public boolean recall(ImportOptions earlier) {
        Report report = new Report();
        tryWith(given, report);
        Set<String> asked = report.questions().stream().map(Problem::field).collect(toSet());
        ImportOptions answered = given.over(earlier.without(name -> !asked.contains(name)));
        if (answered.equals(given)) {
            return false;
        }
        given = answered;
        recall(earlier);
        return true;
    }

    /** The tables, and the options that they are read with. */
    public record Settled(List<Sheets.Part> parts, ImportOptions options) {}

    /** Refuses with the questions about the columns, unless their answers make no difference. */
    public Settled settle(Report report) {
        try {
            return settled(given, report);
        } catch (Refusal questions) {
            search(true);
            if (givenUp || !allAgree() || found.size() < 2) {
                throw questions;
            }
            return settled(found.get(0).options(), report);
        }
    }

    private Settled settled(ImportOptions options, Report report) {
        return new Settled(new Sheets(surveys, test, options, serials, report).parts(), options);
    }

    /** The likeliest first, and one for each result. Empty if the file is too large to read so often. */
    public List<Alternative> alternatives() {
        search(false);
        Set<List<Object>> seen = new HashSet<>();
        return givenUp && found.size() < MOST_OFFERED
                ? List.of()
                : found.stream()
                        .filter(one -> !one.answers().isEmpty())
                        .filter(one -> seen.add(List.of(
                                summary(one.reading()),
                                String.valueOf(one.options().text(DateTexts.OPTION)))))
                        .limit(MOST_OFFERED)
                        .map(this::describe)
                        .toList();
    }

    private boolean allAgree() {
        return !someFailed
                && (found.size() < 2
                        || found.get(0)
                                .facts()
                                .equals(found.get(found.size() - 1).facts()));
    }

    private void search(boolean whileAllAgree) {
        onlyWhileAllAgree = whileAllAgree;
        givenUp = false;
        someFailed = false;
        found.clear();
        long cells = surveys.stream()
                .map(Survey::table)
                .mapToLong(table -> (long) table.headers().size()
                        * table.rowsUpTo(MOST_CELLS / table.headers().size()))
                .sum();
        triesLeft = (int) Math.min(MOST_TRIES, MOST_CELLS / Math.max(1, cells));
        follow(given, List.of());
        found.sort(comparingLong(Found::strain));
    }

    /** Null if the rows were not reached. */
    private @Nullable Reading tryWith(ImportOptions options, Report report) {
        try {
            return new Reading(
                            Destination.scratch(test, serials),
                            settled(options, report).parts(),
                            options,
                            report)
                    .read(new Progress.Job());
        } catch (Refusal refusal) {
            report.stop(refusal);
            return null;
        }
    }

    private void follow(ImportOptions options, List<String> answers) {
        givenUp |= --triesLeft < 1 || (onlyWhileAllAgree && !allAgree());
        if (givenUp) {
            return;
        }
        Report report = new Report();
        Reading reading = tryWith(options, report);
        Problem question = report.questions().stream().findFirst().orElse(null);
        if (reading != null && !report.hasErrors() && isPossible(reading)) {
            found.add(new Found(
                    options,
                    answers,
                    reading,
                    report.sheets().stream().mapToLong(Columns::strain).sum()
                            + answers.size()
                            + report.rows().skipped(RowTally.Skip.ASKED)));
        } else if (question == null
                || options.text(question.field()) != null
                || (isOnlyLeavingOut(question) && !answers.isEmpty())) {
            someFailed = true;
        } else if (ASKED_PLAINLY.contains(question.field())
                || question.field().startsWith(ImportOptions.CLOCK_CHANGE)) {
            givenUp |= answers.isEmpty();
            someFailed = true;
        } else {
            for (Problem.Choice choice : question.choices()) {
                if (!couldBe(question, choice)) {
                    someFailed = true;
                    continue;
                }
                follow(
                        options.answering(question.field(), choice.value()),
                        Stream.concat(answers.stream(), Stream.of(words(question, choice)))
                                .toList());
            }
        }
    }

    private boolean couldBe(Problem question, Problem.Choice choice) {
        if (question.field().equals(ImportOptions.LAYOUT) && question.choices().size() > FEW_LAYOUTS) {
            return NEAR_TWINS.stream().noneMatch(layout -> layout.toString().equals(choice.value()));
        }
        return !question.field().startsWith(ColumnUses.COLUMN)
                || surveys.stream().allMatch(survey -> survey.couldHold(choice.value(), fieldOf(question.field())));
    }

    private static Field fieldOf(String option) {
        return Texts.oneOf(option, option.substring(ColumnUses.COLUMN.length()), Field.class);
    }

    /** A cell that cannot be read at all, or a column of them, shows that an earlier answer was wrong. */
    private static boolean isOnlyLeavingOut(Problem question) {
        return question.choices().stream()
                .allMatch(choice -> choice.equals(Meaning.SKIP.choice()) || choice.equals(Meaning.ZERO.choice()));
    }

    /** Whether it gives anything, and no unit runs twice at once. */
    private static boolean isPossible(Reading reading) {
        List<Run> runs = reading.items().stream()
                .map(Item::entry)
                .filter(entry -> entry instanceof Run run && run.passed() == null)
                .map(Run.class::cast)
                .sorted(comparingLong(Run::unitId).thenComparing(Run::start))
                .toList();
        return !(reading.items().isEmpty()
                        && reading.outages().isEmpty()
                        && reading.meterReadings().isEmpty())
                && IntStream.range(1, runs.size())
                        .noneMatch(i -> runs.get(i).unitId() == runs.get(i - 1).unitId()
                                && runs.get(i).start().isBefore(runs.get(i - 1).end()));
    }

    private String words(Problem question, Problem.Choice choice) {
        String option = question.field();
        if (option.startsWith(ColumnUses.USE)) {
            return Texts.quote(option.substring(ColumnUses.USE.length())) + ": " + choice.label();
        } else if (option.startsWith(ColumnUses.COLUMN)) {
            return Texts.quote(choice.value()) + ": " + fieldOf(option).label(test.measure());
        } else if (option.startsWith(ImportOptions.WORD)) {
            String word = option.split("\\.", 3)[2];
            return (word.isEmpty() ? "An empty cell" : Texts.quote(word)) + ": " + choice.label();
        }
        return (option.equals(ImportOptions.LAYOUT)
                        ? "Each row: "
                        : option.equals(DateTexts.OPTION) ? "" : question.message() + " ")
                + choice.label();
    }

    private Alternative describe(Found one) {
        Summary all = requireNonNull(one.reading().report().summary());
        // A saved mapping's options may be idle here, which is refused if a program states them.
        String query = one.options().values().entrySet().stream()
                .filter(option ->
                        given.insisted().isEmpty() || one.options().insisted().contains(option.getKey()))
                .map(option -> Http.encode(option.getKey()) + "=" + Http.encode(option.getValue()))
                .collect(joining("&"));
        return new Alternative(
                all.units().size(),
                sum(all.units(), Summary.OfUnit::hours),
                test.measure().isUsage() ? sum(all.units(), Summary.OfUnit::usage) : null,
                test.measure().isTrials() ? Long.valueOf(all.passes()) : null,
                all.failures(),
                query,
                summary(one.reading()),
                one.answers(),
                examples(one.reading()));
    }

    private static BigDecimal sum(List<Summary.OfUnit> units, Function<Summary.OfUnit, @Nullable BigDecimal> amount) {
        return Hours.plain(units.stream()
                .map(unit -> requireNonNullElse(amount.apply(unit), BigDecimal.ZERO))
                .reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    private String summary(Reading reading) {
        Summary all = requireNonNull(reading.report().summary());
        return Words.count(all.units().size(), "unit") + ", " + results(all.units()) + all.stops();
    }

    private String results(List<Summary.OfUnit> units) {
        Measure real = test.measure().real();
        String amount = real.isTrials()
                ? Words.count(
                        units.stream()
                                .mapToLong(unit -> requireNonNull(unit.passed()))
                                .sum(),
                        "passed trial")
                : Words.amount(
                        sum(units, real.isUsage() ? Summary.OfUnit::usage : Summary.OfUnit::hours)
                                .setScale(2, RoundingMode.HALF_UP)
                                .stripTrailingZeros(),
                        real.symbol());
        return amount + ", "
                + Words.count(units.stream().mapToLong(Summary.OfUnit::failures).sum(), "failure");
    }

    /** Made-up dates would say nothing, so a file with none shows its units. */
    private List<String> examples(Reading reading) {
        if (!reading.hasDates() || test.measure().isTrials()) {
            return requireNonNull(reading.report().summary()).units().stream()
                    .limit(EXAMPLES)
                    .map(unit -> unit.serial() + ": " + results(List.of(unit)))
                    .toList();
        }
        Map<Long, String> names = reading.serials();
        return Stream.concat(
                        reading.items().stream()
                                .map(Item::entry)
                                .map(entry -> names.get(entry.unitId())
                                        + (entry instanceof Run run
                                                ? " ran "
                                                        + test.measure().real().text(run.amount()) + " from "
                                                        + time(run.start())
                                                : " failed at " + time(entry.at())
                                                        + until(", back at ", ((Failure) entry).until()))),
                        reading.outages().stream()
                                .map(outage -> names.get(outage.unitIds().get(0)) + " stood from " + time(outage.at())
                                        + until(" to ", outage.until())))
                .limit(EXAMPLES)
                .toList();
    }

    private String until(String words, @Nullable Instant end) {
        return end == null ? "" : words + time(end);
    }

    private String time(Instant instant) {
        return Words.localTime(instant, test.zone());
    }
}
