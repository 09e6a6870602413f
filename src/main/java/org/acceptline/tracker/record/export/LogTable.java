package org.acceptline.tracker.record.export;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.formats.tables.Table;
import org.jspecify.annotations.Nullable;

/** A record's runs and failures as a table that imports back as a log. It has only the columns that its test needs. */
final class LogTable {
    private static final List<String> ALWAYS = List.of(
            "kind",
            "unit",
            "start",
            "end",
            "hours",
            "classification",
            "description",
            "part",
            "id",
            "caused by",
            "reason",
            "cause",
            "corrective action",
            "repair hours",
            "earliest");

    private final RecordView view;
    private final List<String> headers = new ArrayList<>(ALWAYS);

    LogTable(RecordView view) {
        this.view = view;
        Measure measure = view.measure();
        Acceleration model = view.head().settings().acceleration();
        if (measure.isUsage()) {
            headers.addAll(List.of("usage", "counter"));
        } else if (measure.isTrials()) {
            headers.add("passed");
        }
        if (view.head().settings().criteria() != null) {
            headers.addAll(List.of("failure class", "back at"));
        }
        if (view.terms().hasBurnIn()) {
            headers.add("phase");
        }
        if (model != null) {
            model.kind().stresses().forEach(part -> headers.add(header(part)));
            headers.addAll(List.of("factor", "exposure"));
        }
    }

    List<String> headers() {
        return headers;
    }

    Stream<List<@Nullable Object>> rows() {
        return Stream.concat(
                view.runs().entrySet().stream().map(run -> row(run.getKey(), run.getValue())),
                view.failures().stream().map(this::row));
    }

    List<@Nullable Object> note(String text) {
        return inOrder(Map.of("kind", "note", "description", text));
    }

    private List<@Nullable Object> row(long id, Run run) {
        Map<String, @Nullable Object> cells = common(run.passed() == null ? "run" : "trials", id, run);
        Run.Load load = run.loadOrNone();
        if (run.passed() == null) {
            cells.put("end", exact(run.end()));
            cells.put("hours", Hours.of(run.operatingMillis()));
        }
        cells.put("description", run.note());
        if (run.load() != null) {
            cells.put("usage", load.usage());
            cells.put("passed", load.passed());
            cells.put("factor", load.factor());
            cells.put("exposure", view.measure().of(run.run().exposure()));
            for (Stress.Part part : Stress.Part.values()) {
                cells.put(header(part), part.of(requireNonNullElse(load.stress(), Stress.NONE)));
            }
        }
        return inOrder(cells);
    }

    private List<@Nullable Object> row(RecordView.PlacedFailure failure) {
        Failure entry = failure.entry();
        Failure.Placing placing = entry.placedBy();
        Map<String, @Nullable Object> cells = common("failure", failure.id(), entry);
        cells.put("classification", entry.classification().toString());
        cells.put("description", entry.description());
        cells.put("part", entry.part());
        cells.put("failure class", entry.failureClass());
        cells.put("back at", entry.until() == null ? null : exact(entry.until()));
        cells.put("caused by", entry.causedBy());
        cells.put("reason", entry.reason());
        cells.put("cause", entry.cause());
        cells.put("corrective action", entry.correctiveAction());
        cells.put("repair hours", Hours.ofNullable(entry.repairMillis()));
        cells.put("earliest", entry.earliestAt() == null ? null : exact(entry.earliestAt()));
        cells.put("counter", placing == null ? null : placing.counter());
        return inOrder(cells);
    }

    private Map<String, @Nullable Object> common(String kind, long id, Entry.OfUnit entry) {
        Map<String, @Nullable Object> cells = new HashMap<>(
                Map.of("kind", kind, "id", id, "unit", view.serial(entry.unitId()), "start", exact(entry.at())));
        cells.put("phase", entry.inBurnIn() ? Entry.Phase.BURN_IN.toString() : null);
        return cells;
    }

    private List<@Nullable Object> inOrder(Map<String, ? extends @Nullable Object> cells) {
        return Table.row(headers.stream().map(cells::get).toArray());
    }

    private static String header(Stress.Part part) {
        return part == Stress.Part.CYCLES_PER_DAY ? "cycles per day" : part.field();
    }

    /** With its offset, so that it means one instant even across a clock change. */
    private String exact(Instant instant) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(instant.atZone(view.zone()));
    }
}
