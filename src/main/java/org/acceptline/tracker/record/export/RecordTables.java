package org.acceptline.tracker.record.export;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.acceptline.core.decision.PlanTable;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.Table;
import org.acceptline.tracker.record.RecordHead;
import org.jspecify.annotations.Nullable;

/** A record as tables, for CSV and XLSX. */
record RecordTables(RecordView view) {

    List<Table> sheets() {
        return Stream.concat(
                        beforeTheLog().stream(),
                        Stream.of(new Table(
                                "Log", log().headers(), () -> log().rows().iterator())))
                .toList();
    }

    /** One table that imports back as a log. Whatever is not a run or a failure is a row of kind "note". */
    Table single() {
        return new Table(
                "Record",
                log().headers(),
                () -> Stream.of(
                                beforeTheLog().stream()
                                        .filter(table -> !table.title().equals("Failures"))
                                        .flatMap(this::notes),
                                log().rows(),
                                Stream.of(log().note("End of record")))
                        .reduce(Stream::concat)
                        .orElseThrow()
                        .iterator());
    }

    private List<Table> beforeTheLog() {
        RecordEvidence evidence = view.evidence();
        List<Table> tables = new ArrayList<>(always());
        tables.removeIf(
                table -> table.title().equals("Plan") && !view.head().settings().hasPlan());
        if (view.head().settings().hasCriteria()) {
            tables.addAll(1, List.of(criteria(), downtime()));
        }
        if (!evidence.attachments().isEmpty()) {
            tables.add(evidence.table());
        }
        if (view.head().sections() != null) {
            tables.add(new Table(
                    "Notes",
                    List.of("Subject", "Item", "Note"),
                    view.head().sectionsOrNone().stream()
                            .flatMap(section -> section.facts().stream()
                                    .map(fact -> Table.row(section.title(), fact.label(), fact.value())))
                            .toList()));
        }
        return tables;
    }

    private List<Table> always() {
        return List.of(
                new Table(
                        "Record",
                        List.of("Item", view.title()),
                        facts().stream()
                                .map(fact -> Table.row(fact.label(), fact.value()))
                                .toList()),
                new Table(
                        "History",
                        List.of("From", "To", "Kind", "Entry", "By", "Entered"),
                        view.history().stream()
                                .map(one -> Table.row(
                                        one.change().from().text(),
                                        one.change().to().text(),
                                        one.change().reversal() ? "reversal" : "ordinary",
                                        one.change().entryId(),
                                        one.byWhomAndHow(),
                                        local(one.line().recordedAt())))
                                .toList()),
                new Table(
                        "Plan",
                        List.of("Failures", "Accept on reaching", "Reject at or before"),
                        new PlanTable(view.verdict())
                                .rows().stream()
                                        .map(row -> Table.row(row.failures(), row.accept(), row.reject()))
                                        .toList()),
                units(),
                new Table(
                        "Failures",
                        List.of(
                                "No.",
                                "Unit",
                                "Time",
                                view.placeLabel(),
                                "Classification",
                                "Counts",
                                "Description",
                                "Findings"),
                        view.failures().stream()
                                .map(failure -> Table.row(
                                        failure.id(),
                                        failure.serial(),
                                        local(failure.entry().at()),
                                        view.measure().of(failure.place()),
                                        failure.entry().classification().toString(),
                                        failure.entry().counts() ? "yes" : "no",
                                        failure.entry().description(),
                                        failure.findings().stream()
                                                .map(fact -> fact.label() + ": " + fact.value())
                                                .collect(joining("\n"))))
                                .toList()),
                new Table(
                        "Declarations",
                        List.of("No.", "What", "Grounds", "By", "Entered"),
                        view.declarations().stream()
                                .map(one -> Table.row(
                                        one.line().id(),
                                        one.summary(),
                                        one.grounds(),
                                        one.line().author(),
                                        local(one.line().recordedAt())))
                                .toList()),
                new Table(
                        "Corrections",
                        List.of("Entry", "Change", "Reason", "By", "Entered"),
                        view.corrections().stream()
                                .map(one -> Table.row(
                                        one.entry(),
                                        one.change(),
                                        one.line().reason(),
                                        one.line().author(),
                                        local(one.line().recordedAt())))
                                .toList()));
    }

    private List<LabelledValue> facts() {
        RecordHead.Result result = view.head().result();
        return Stream.of(
                        LabelledValue.listOf(
                                "Record",
                                view.title(),
                                "Status",
                                view.supersession(),
                                "Decision",
                                view.headline(),
                                "Witnesses",
                                view.evidence().dissent(),
                                "Verdict",
                                result.figures().verdict(),
                                "Rule",
                                view.rule(),
                                "Shown",
                                view.shown(),
                                "Terms",
                                String.join(" ", view.head().settings().sentences())),
                        view.head().warningsTold().stream()
                                .map(warning -> new LabelledValue("Warning", warning))
                                .toList(),
                        view.facts().identity(),
                        view.facts().requirement(),
                        view.head().statistics().facts(),
                        view.facts().signature(),
                        view.evidence().statements(),
                        view.facts().proof())
                .flatMap(List::stream)
                .toList();
    }

    private Stream<List<@Nullable Object>> notes(Table table) {
        LogTable log = log();
        return StreamSupport.stream(table.rows().spliterator(), false)
                .map(row -> log.note(
                        table.title().equals("Record")
                                ? row.get(0) + ": " + row.get(1)
                                : table.title() + ". "
                                        + IntStream.range(0, row.size())
                                                .mapToObj(i -> table.headers().get(i) + ": " + row.get(i))
                                                .collect(joining("; "))));
    }

    private LogTable log() {
        return new LogTable(view);
    }

    private Table criteria() {
        return new Table(
                "Criteria",
                List.of("Criterion", "Result", "Achieved", "In words", "Decided"),
                view.verdict().scores().stream()
                        .map(score -> Table.row(
                                score.term(),
                                score.result(),
                                score.achieved(),
                                score.progress(),
                                score.ending() == null
                                        ? null
                                        : local(Instant.ofEpochMilli(
                                                score.ending().at()))))
                        .toList());
    }

    private Table downtime() {
        return new Table(
                "Downtime",
                List.of("Unit", "From", "To", "Hours", "Counts as", "Why"),
                view.downtime().rows().stream()
                        .map(lapse -> Table.row(
                                lapse.serial(),
                                local(lapse.start()),
                                local(lapse.end()),
                                Hours.of(lapse.millis()),
                                lapse.countsAs(),
                                view.why(lapse)))
                        .toList());
    }

    private Table units() {
        Measure measure = view.measure();
        return new Table(
                "Units",
                measure.isPlain()
                        ? List.of("Serial", "Hours", "State")
                        : List.of("Serial", "Hours", "State", Words.capitalised(measure.name())),
                view.units().stream()
                        .map(unit -> Table.row(
                                        unit.serial(),
                                        Hours.of(unit.operatingMillis()),
                                        unit.onTest() ? "on test" : "off test",
                                        measure.of(unit.exposure()))
                                .subList(0, measure.isPlain() ? 3 : 4))
                        .toList());
    }

    private LocalDateTime local(Instant instant) {
        return instant.atZone(view.zone()).toLocalDateTime().truncatedTo(ChronoUnit.SECONDS);
    }
}
