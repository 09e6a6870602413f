package org.acceptline.analysis.prediction.bill;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.analysis.tools.StrayOptions;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.reliability.RateUnit;
import org.acceptline.core.reliability.Redundancy;
import org.acceptline.formats.tables.ColumnUses;
import org.acceptline.formats.tables.NumberTexts;
import org.acceptline.formats.tables.TableFile;
import org.jspecify.annotations.Nullable;

/** One reading of a bill of materials. Its part types need not be known yet. */
public final class BillOfMaterials {
    public static final String APPEND = "append";
    public static final String KEEP = "keepValues";
    public static final String HEADER_ROW = "headerRow";
    private static final String ENCODING = "encoding";

    private final Map<String, String> options;
    private @Nullable BillRows rows;
    private @Nullable TableFile table;
    private @Nullable BillColumns columns;
    private @Nullable Refusal refusal;

    /** Reads as far as it can; {@link #lines} says if that was not to the end. */
    public BillOfMaterials(Path file, Map<String, String> options, RateLibrary library) {
        this.options = options;
        try {
            String headerRow = options.get(HEADER_ROW);
            table = TableFile.open(
                    file,
                    new TableFile.Hints(
                            options.get(TableFile.SHEET),
                            options.get(ENCODING),
                            headerRow == null ? null : Numbers.whole(HEADER_ROW, headerRow)),
                    BillColumns::isKnown);
            columns = new BillColumns(table, options);
            if (!columns.questions().isEmpty()) {
                throw new Refusal(Refusal.Kind.INVALID, columns.questions());
            }
            rows = new BillRows(table, columns, options, library);
            rows.read();
        } catch (Refusal stopped) {
            refusal = stopped;
        }
    }

    /** Refuses if the file could not be read, and says how to answer any question. */
    public List<PartLine> lines() {
        if (refusal != null) {
            throw instructing(refusal.kind(), refusal.problems());
        }
        return requireNonNull(rows).lines();
    }

    static Refusal instructing(Refusal.Kind kind, List<Problem> problems) {
        return new Refusal(
                kind,
                problems.stream()
                        .map(problem -> new Problem(problem.field(), problem.instruction(), problem.choices()))
                        .toList());
    }

    /** By path, what the rows of an indented bill say of their assemblies. */
    Map<String, Redundancy> arrangements() {
        return requireNonNull(rows).arrangements();
    }

    /** By key, those on the rows of its assemblies. */
    Map<String, String> designators() {
        return requireNonNull(rows).designators();
    }

    /** The copies of an assembly have their lines from the same rows. */
    int rowOf(int line) {
        return requireNonNull(rows).rowOf(line);
    }

    /** For each row that stands for several assemblies, their paths. */
    List<List<String>> copies() {
        return requireNonNull(rows).copies();
    }

    /** Whether it is indented, and so gives every line its place. */
    boolean isNested() {
        return requireNonNull(rows).nesting().hasAssemblies();
    }

    /** Whether an assembly stands for several copies that are one block. */
    boolean takesTogether(String path) {
        return requireNonNull(rows).nesting().takesTogether(path);
    }

    boolean saysNotCritical(int line) {
        return requireNonNull(rows).saysNotCritical(line);
    }

    public List<String> unusedColumns() {
        return requireNonNull(columns).unused(rows == null ? IntStream.empty() : rows.namesTaken());
    }

    public boolean appends() {
        return isOn(options, APPEND);
    }

    public boolean keepsValues() {
        return isOn(options, KEEP);
    }

    static boolean isOn(Map<String, String> options, String option) {
        String said = options.getOrDefault(option, "false");
        return !BillMarks.isNo(said) && !said.equalsIgnoreCase("off");
    }

    public Map<String, String> options() {
        return options;
    }

    public boolean isRead() {
        return refusal == null;
    }

    public List<Problem> questions() {
        return problems().filter(problem -> !problem.choices().isEmpty()).toList();
    }

    public List<String> obstacles() {
        return problems()
                .filter(problem -> problem.choices().isEmpty())
                .map(Problem::message)
                .toList();
    }

    private Stream<Problem> problems() {
        return Stream.ofNullable(refusal).flatMap(stopped -> stopped.problems().stream());
    }

    public List<String> doubts() {
        return rows == null
                ? List.of()
                : Stream.of(
                                rows.notes().sentences(),
                                requireNonNull(table).unusedAround(),
                                StrayOptions.named(options.keySet().stream().filter(option -> !hasUseFor(option))))
                        .flatMap(List::stream)
                        .toList();
    }

    private boolean hasUseFor(String option) {
        return switch (option) {
            case APPEND, KEEP, HEADER_ROW, NumberTexts.OPTION, "dryRun" -> true;
            case TableFile.SHEET -> requireNonNull(table).isWorkbook();
            case ENCODING -> !requireNonNull(table).isWorkbook();
            case RateUnit.OPTION -> requireNonNull(columns).places().containsKey(BillField.RATE);
            default ->
                option.startsWith(ColumnUses.USE) || option.startsWith(ColumnUses.COLUMN) || Answers.isOne(option);
        };
    }

    public int lineCount() {
        return lines().size();
    }

    public long parts() {
        return lines().stream().mapToLong(PartLine::quantity).sum();
    }

    public int skipped() {
        return requireNonNull(rows).notes().skipped();
    }

    public int rows() {
        return requireNonNull(rows).rows();
    }

    public @Nullable TableFile table() {
        return table;
    }

    public @Nullable String labelOf(int column) {
        return columns == null ? null : columns.labelOf(column);
    }

    /** The header that each field was read from. */
    public Map<String, String> headersByField() {
        return requireNonNull(columns).places().entrySet().stream()
                .collect(toMap(
                        place -> place.getKey().toString(),
                        place -> requireNonNull(table).headers().get(place.getValue()),
                        (one, other) -> one,
                        TreeMap::new));
    }
}
