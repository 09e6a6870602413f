package org.acceptline.tracker.imports.read;

import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.ColumnUses;
import org.acceptline.formats.tables.DateTexts;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Progress;
import org.acceptline.tracker.imports.mapping.Strain;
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
    private static final String EACH_ROW = "Each row: ";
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
            List<Entry.OfUnit> entries =
                    reading.items().stream().map(Item::entry).toList();
            return List.of(reading.serials(), entries, reading.outages(), reading.meterReadings());
        }

        Summary contents() {
            return requireNonNull(reading.report().summary());
        }

        String results() {
            return Words.count(contents().units().size(), "unit") + ", "
                    + contents().total().results(reading.measure()) + contents().stops();
        }
    }

    /** Some answers, with what speaks against them so far. Of two alike, the one that was offered first is followed first. */
    private record Lead(ImportOptions options, List<String> answers, int strain, int number) {}

    private final List<Survey> surveys;
    private final EntryChecks test;
    private final List<String> serials;
    private ImportOptions given;
    private final List<Found> found = new ArrayList<>();
    private final Queue<Lead> leads = new PriorityQueue<>(comparingInt(Lead::strain)
            .thenComparingInt(lead -> -lead.answers().size())
            .thenComparingInt(Lead::number));
    private int leadsMade;
    private int triesLeft;
    private boolean onlyWhileAllAgree;
    private boolean givenUp;
    private boolean someFailed;

    public Alternatives(List<TableFile> tables, EntryChecks test, List<String> serials, ImportOptions given) {
        Set<String> known = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        known.addAll(serials);
        surveys = tables.stream()
                .map(table -> new Survey(table, test, known::contains))
                .toList();
        this.test = test;
        this.serials = serials;
        this.given = given;
    }

    /** Takes those of the earlier answers that this file asks for, and no others. Gives whether there were any. */
    public boolean recall(ImportOptions earlier) {
        Set<String> asked = asked();
        ImportOptions answered = given.over(earlier.without(name -> !asked.contains(name)));
        if (answered.equals(given)) {
            return false;
        }
        given = answered;
        recall(earlier);
        return true;
    }

    /** The options that the file asks for first. */
    private Set<String> asked() {
        Report report = new Report();
        tryWith(given, report);
        return report.questions().stream().map(Problem::field).collect(toSet());
    }

    /** Refuses with the questions about the columns, unless their answers make no difference. */
    public List<Sheets.Part> settle(Report report) {
        try {
            return new Sheets(surveys, given, serials, report).parts();
        } catch (Refusal questions) {
            search(true);
            if (givenUp || !allAgree() || found.size() < 2) {
                throw questions;
            }
            return new Sheets(surveys, found.get(0).options(), serials, report).parts();
        }
    }

    /** The likeliest first, and one for each result. Empty if the file is too large to read so often. */
    public List<Alternative> alternatives() {
        search(false);
        if (givenUp && found.size() < MOST_OFFERED) {
            return List.of();
        }
        addOtherLayouts();
        Set<List<Object>> seen = new HashSet<>();
        return found.stream()
                .filter(one -> !one.answers().isEmpty())
                .filter(one -> seen.add(
                        List.of(one.results(), String.valueOf(one.options().text(DateTexts.OPTION)))))
                .limit(MOST_OFFERED)
                .map(this::describe)
                .toList();
    }

    /** A layout that leaves a needed column open was a poor guess. Others are offered too, where they fit the sheet as well. */
    private void addOtherLayouts() {
        if (given.text(ImportOptions.LAYOUT) != null
                || asked().stream().noneMatch(option -> option.startsWith(ColumnUses.COLUMN))) {
            return;
        }
        int guessed = found.size();
        long best = found.isEmpty() ? Integer.MAX_VALUE : found.get(0).strain();
        Layout.allFor(test.measure())
                .filter(layout -> !NEAR_TWINS.contains(layout))
                .forEach(layout -> lead(
                        given.answering(ImportOptions.LAYOUT, layout.toString()),
                        List.of(EACH_ROW + layout.row(test.measure())),
                        0));
        followLeads();
        found.subList(guessed, found.size()).removeIf(other -> other.strain() > best + 2);
        found.sort(comparingLong(Found::strain));
    }

    private boolean allAgree() {
        int last = found.size() - 1;
        return !someFailed
                && (last < 1 || found.get(0).facts().equals(found.get(last).facts()));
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
        leads.clear();
        lead(given, List.of(), 0);
        followLeads();
        found.sort(comparingLong(Found::strain));
    }

    private void lead(ImportOptions options, List<String> answers, int strain) {
        leads.add(new Lead(options, answers, strain, leadsMade++));
    }

    /** The likeliest first, so that a search which is cut short has tried those. */
    private void followLeads() {
        while (!leads.isEmpty() && !givenUp) {
            givenUp = --triesLeft < 1 || (onlyWhileAllAgree && !allAgree());
            if (!givenUp) {
                follow(leads.remove());
            }
        }
    }

    /** Null if the rows were not reached. */
    private @Nullable Reading tryWith(ImportOptions options, Report report) {
        try {
            List<Sheets.Part> parts = new Sheets(surveys, options, serials, report).parts();
            return new Reading(Destination.scratch(test, serials), parts, report).read(new Progress.Job());
        } catch (Refusal refusal) {
            report.stop(refusal);
            return null;
        }
    }

    private void follow(Lead lead) {
        ImportOptions options = lead.options();
        List<String> answers = lead.answers();
        Report report = new Report();
        Reading reading = tryWith(options, report);
        Problem question = report.questions().stream().findFirst().orElse(null);
        if (reading != null && !report.hasErrors() && isPossible(reading)) {
            long strain =
                    2 * (report.sheets().stream().mapToLong(Strain::of).sum() + oddWords(options)) + answers.size();
            found.add(
                    new Found(options, answers, reading, strain + report.rows().skipped(RowTally.Skip.ASKED)));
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
                int strain = strainOf(question, choice);
                if (strain < Strain.RULED_OUT) {
                    List<String> more = new ArrayList<>(answers);
                    more.add(words(question, choice));
                    lead(
                            options.answering(question.field(), choice.value()).withHoursAsMeter(),
                            more,
                            lead.strain() + strain);
                } else {
                    someFailed = true;
                }
            }
        }
    }

    /** Such as 0 for a failure and 1 for none. */
    private static long oddWords(ImportOptions options) {
        BiPredicate<String, String> isOdd = (word, meaning) -> meaning.equals(Meaning.BEGIN.toString())
                || (word.matches(".*\\.[01]") && word.endsWith("0") == meaning.equals(Meaning.FAILURE.toString()));
        return options.values().entrySet().stream()
                .filter(option -> option.getKey().startsWith(ImportOptions.WORD))
                .filter(option -> isOdd.test(option.getKey(), option.getValue()))
                .count();
    }

    private int strainOf(Problem question, Problem.Choice choice) {
        String option = question.field();
        if (option.startsWith(ColumnUses.COLUMN)) {
            return strainOf(choice.value(), fieldOf(option));
        } else if (option.startsWith(ColumnUses.USE)) {
            return Math.min(
                    Strain.RULED_OUT - 1,
                    strainOf(
                            option.substring(ColumnUses.USE.length()),
                            ColumnUses.ignores(choice.value())
                                    ? null
                                    : Texts.oneOf(option, choice.value(), Field.class)));
        }
        boolean twin = option.equals(ImportOptions.LAYOUT)
                && question.choices().size() > FEW_LAYOUTS
                && NEAR_TWINS.stream().anyMatch(layout -> layout.toString().equals(choice.value()));
        return twin ? Strain.RULED_OUT : 0;
    }

    private int strainOf(String header, @Nullable Field field) {
        return surveys.stream()
                .flatMap(survey -> survey.columns().stream())
                .filter(column -> column.name().equals(header))
                .mapToInt(column -> Strain.of(column, field))
                .max()
                .orElse(0);
    }

    private static Field fieldOf(String option) {
        return Texts.oneOf(option, option.substring(ColumnUses.COLUMN.length()), Field.class);
    }

    /** A cell that cannot be read at all shows that an earlier answer was wrong. An empty one does not, but is never passed over unasked. */
    private boolean isOnlyLeavingOut(Problem question) {
        return (onlyWhileAllAgree || !question.field().endsWith("."))
                && question.choices().stream()
                        .allMatch(
                                choice -> choice.equals(Meaning.SKIP.choice()) || choice.equals(Meaning.ZERO.choice()));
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
                        ? EACH_ROW
                        : option.equals(DateTexts.OPTION) ? "" : question.message() + " ")
                + choice.label();
    }

    private Alternative describe(Found one) {
        Summary.OfUnit all = one.contents().total();
        // A saved mapping's options may be idle here, which is refused if a program states them.
        String query = one.options().values().entrySet().stream()
                .filter(option ->
                        given.insisted().isEmpty() || one.options().insisted().contains(option.getKey()))
                .map(option -> Http.encode(option.getKey()) + "=" + Http.encode(option.getValue()))
                .collect(joining("&"));
        int units = one.contents().units().size();
        return new Alternative(
                units,
                all.hours(),
                all.usage(),
                all.passed(),
                all.failures(),
                query,
                one.results(),
                one.answers(),
                examples(one).limit(EXAMPLES).toList());
    }

    /** Made-up dates would say nothing, so a file with none shows its units. */
    private Stream<String> examples(Found one) {
        Reading reading = one.reading();
        if (!reading.hasDates() || test.measure().isTrials()) {
            return one.contents().units().stream().map(unit -> unit.serial() + ": " + unit.results(reading.measure()));
        }
        Map<Long, String> names = reading.serials();
        Stream<String> outages = reading.outages().stream()
                .map(stop -> names.get(stop.unitIds().get(0))
                        + time(" stood from ", stop.at())
                        + time(" to ", stop.until()));
        return Stream.concat(
                reading.items().stream().map(item -> names.get(item.entry().unitId()) + example(item.entry())),
                outages);
    }

    private String example(Entry.OfUnit entry) {
        return entry instanceof Run run
                ? " ran " + test.measure().real().text(run.amount()) + time(" from ", run.start())
                : time(" failed at ", entry.at()) + time(", back at ", ((Failure) entry).until());
    }

    private String time(String words, @Nullable Instant instant) {
        return instant == null ? "" : words + Words.localTime(instant, test.zone());
    }
}
