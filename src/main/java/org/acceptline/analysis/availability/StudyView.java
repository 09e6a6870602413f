package org.acceptline.analysis.availability;

import static java.util.Objects.requireNonNull;

import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.analysis.prediction.IssuedReport;
import org.acceptline.core.markov.Model;
import org.acceptline.core.markov.MonitoredStandby;
import org.acceptline.core.markov.StandbyState;
import org.acceptline.core.markov.Transitions;
import org.acceptline.core.reliability.PartsCount;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.formats.chart.AvailabilityCharts;
import org.acceptline.formats.chart.ParetoChart;
import org.acceptline.formats.tables.Table;
import org.acceptline.system.web.Download;
import org.jspecify.annotations.Nullable;

/** A solved study in words, charts and tables, for its page and its exports. */
public record StudyView(long id, long revision, Results results) {
    private static final int MOST_STATES_SHOWN = 200;
    private static final String CAUTION =
            "Availability only rises or only falls with the weight in this model, so the best weight is 0 or 1. Prime availability alone rewards a detector that misses, since it never leaves the prime mode. Judge by both curves.";

    public String name() {
        return String.valueOf(results.study().name());
    }

    public Study.Kind kind() {
        return results.study().kind();
    }

    public String availability() {
        return Words.nines(results.limit().availability());
    }

    public String summary() {
        return "Available " + availability() + " of the time in the long run: down for "
                + rough(results.limit().downtimeHoursPerYear()) + " a year.";
    }

    public String firstOutage() {
        return Double.isInfinite(results.meanHoursToDown())
                ? "The mean time to the first outage is infinite: the system may never go down."
                : "The first outage comes after " + rough(results.meanHoursToDown()) + " on average.";
    }

    private static String rough(double hours) {
        return (hours > 1e12
                        ? String.format(Locale.ROOT, "%.3g", hours)
                        : Words.figure(BigDecimal.valueOf(hours)
                                .round(new MathContext(4))
                                .doubleValue()))
                + " h";
    }

    public List<String> notes() {
        return results.notes();
    }

    public List<LabelledValue> facts() {
        Study study = results.study();
        Study.Group group = study.group();
        Model model = results.model();
        return Stream.of(
                        LabelledValue.listOf(
                                "Model",
                                (results.wholeOfBlocks() == null ? kind().title() : "The prediction's blocks") + "; "
                                        + Words.count(model.chain().size(), "state"),
                                "Starts in",
                                (results.standby() == null ? "" : "State ")
                                        + model.names().get(model.start()),
                                "Units",
                                group == null
                                        ? null
                                        : group.needed() + " of " + group.units() + " needed, with "
                                                + Words.count(requireNonNull(group.crews()), "repair crew"),
                                results.blocks() == null ? "Failure rate" : "Failures of all parts",
                                sourced(study.failure()),
                                "Repair rate",
                                sourced(study.repair())),
                        blockFacts(),
                        standbyFacts())
                .flatMap(List::stream)
                .toList();
    }

    private List<LabelledValue> blockFacts() {
        PredictedBlocks blocks = results.blocks();
        if (blocks == null) {
            return List.of();
        }
        Double life = blocks.meanLifeWithNoRepair();
        Integer most = blocks.chain().mostFailures();
        return LabelledValue.listOf(
                "Outages of one unit",
                        results.wholeOfBlocks() == null
                                ? Words.figure(results.unit().failureRate()) + " an hour, from its blocks"
                                : null,
                "With no repair", life == null ? null : "The prediction's mean life is " + PartsCount.hoursText(life),
                "Left out",
                        most == null
                                ? null
                                : "States that are up with more than " + Words.count(most, "failed part")
                                        + ". Allowing the last of those changed the results by "
                                        + Words.percent(blocks.chain().doubt()));
    }

    private List<LabelledValue> standbyFacts() {
        MonitoredStandby standby = results.standby();
        if (standby == null) {
            return List.of();
        }
        MonitoredStandby.Switch automatic = results.automatic();
        return LabelledValue.listOf(
                "Monitor",
                "Fails at " + Words.figure(standby.monitor().failureRate()) + " and is repaired at "
                        + Words.figure(standby.monitor().repairRate()) + " an hour",
                "Switch S",
                errors(standby.unitSwitch()),
                "Switch S′",
                errors(standby.modeSwitch()),
                "Automatic detector",
                automatic == null ? null : errors(automatic),
                "Switches",
                standby.recoveryRate() > 0
                        ? "Recover at " + Words.figure(standby.recoveryRate()) + " an hour"
                        : "Never recover, as in the paper: in the long run both have failed",
                "Prime availability",
                Words.nines(requireNonNull(results.primeLimit()))
                        + (results.asPrinted() ? ", with state 38 counted as prime, as the paper prints it" : ""),
                "Prime or back-up",
                availability());
    }

    private static String errors(MonitoredStandby.Switch one) {
        return Words.figure(one.missRate()) + " misses and " + Words.figure(one.falseAlarmRate())
                + " false alarms an hour";
    }

    /** Empty unless it is made of a prediction's. */
    public List<PredictedBlocks.Listed> blocks() {
        PredictedBlocks blocks = results.blocks();
        return blocks == null ? List.of() : blocks.listed();
    }

    public @Nullable Long reportId() {
        return results.study().reportId();
    }

    /** Empty unless it is a user's own table. */
    List<Transitions.Transition> transitions() {
        Study.Own table = results.study().table();
        return table == null ? List.of() : requireNonNull(table.transitions());
    }

    private static @Nullable String sourced(Study.@Nullable Rate rate) {
        return rate == null ? null : Words.figure(requireNonNull(rate.perHour())) + " an hour. " + rate.source() + ".";
    }

    public String chart() {
        return AvailabilityCharts.curves("Hours in service", results.hours(), results.curves());
    }

    public @Nullable String outageChart() {
        List<ParetoChart.Bar> bars = results.outages().stream()
                .map(outage -> new ParetoChart.Bar(outage.cause(), outage.hoursPerYear()))
                .toList();
        return bars.isEmpty() ? null : ParetoChart.of("Hours down a year", bars);
    }

    public List<LabelledValue> weightFacts() {
        MonitoredStandby.Weighted byAny = results.best(MonitoredStandby.Weighted::any);
        MonitoredStandby.Weighted byPrime = results.best(MonitoredStandby.Weighted::prime);
        return byAny == null || byPrime == null
                ? List.of()
                : LabelledValue.listOf(
                        "Best weight for prime or back-up",
                                Words.figure(byAny.weight()) + ", giving " + Words.nines(byAny.any()),
                        "Best weight for prime alone",
                                Words.figure(byPrime.weight()) + ", giving " + Words.nines(byPrime.prime()),
                        "Caution", CAUTION);
    }

    public String weightChart() {
        List<MonitoredStandby.Weighted> sweep = results.sweep();
        Map<String, double[]> curves = new LinkedHashMap<>();
        curves.put(
                "Prime or back-up",
                sweep.stream().mapToDouble(MonitoredStandby.Weighted::any).toArray());
        curves.put(
                "Prime",
                sweep.stream().mapToDouble(MonitoredStandby.Weighted::prime).toArray());
        return AvailabilityCharts.curves(
                "Weight of the automatic detector",
                sweep.stream().mapToDouble(MonitoredStandby.Weighted::weight).toArray(),
                curves);
    }

    public String operatingPoints() {
        return AvailabilityCharts.operatingPoints(
                requireNonNull(results.standby()).modeSwitch(), requireNonNull(results.automatic()));
    }

    public List<String> stateHeaders() {
        return results.standby() == null
                ? List.of("State", "Class", "Long-run chance")
                : List.of("State", "Units failed", "Monitor", "S", "S′", "Class", "Long-run chance");
    }

    public List<List<String>> shownStates() {
        return states().limit(MOST_STATES_SHOWN)
                .map(row -> row.stream()
                        .map(cell -> cell instanceof Double chance
                                ? String.format(Locale.ROOT, "%.4g", chance)
                                : String.valueOf(cell))
                        .toList())
                .toList();
    }

    public boolean hasMoreStates() {
        return results.model().chain().size() > MOST_STATES_SHOWN;
    }

    private Stream<List<@Nullable Object>> states() {
        Model model = results.model();
        return results.standby() == null
                ? IntStream.range(0, model.chain().size())
                        .mapToObj(state -> Table.row(
                                model.names().get(state),
                                model.up().get(state) ? "up" : "down",
                                results.limit().of(state)))
                : StandbyState.ALL.stream()
                        .map(state -> Table.row(
                                state.number(),
                                state.mainFailed(),
                                state.monitorFailed() ? "failed" : "works",
                                state.unitSwitch().toString(),
                                state.modeSwitch().toString(),
                                state.mode(results.asPrinted()).toString(),
                                results.limit().of(state.index())));
    }

    private Table curve() {
        double[] hours = results.hours();
        return new Table(
                "Curve",
                Stream.concat(Stream.of("Hours"), results.curves().keySet().stream())
                        .toList(),
                IntStream.range(0, hours.length)
                        .mapToObj(i -> Table.row(Stream.concat(
                                        Stream.of(hours[i]),
                                        results.curves().values().stream().map(curve -> curve[i]))
                                .toArray()))
                        .toList());
    }

    Response export(String format) {
        String file = "availability-" + id;
        if (format.equals("csv")) {
            return Download.csv(file, curve());
        }
        List<Table> tables = new ArrayList<>(List.of(
                new Table(
                        "Study",
                        List.of("Item", "Value"),
                        Stream.of(
                                        LabelledValue.listOf(
                                                "Study", name(), "Result", summary(), "First outage", firstOutage()),
                                        notes().stream()
                                                .map(note -> new LabelledValue("To look at", note))
                                                .toList(),
                                        facts(),
                                        weightFacts())
                                .flatMap(List::stream)
                                .map(fact -> Table.row(fact.label(), fact.value()))
                                .toList()),
                curve(),
                new Table(
                        "Downtime",
                        List.of("Cause", "Hours a year"),
                        results.outages().stream()
                                .map(outage -> Table.row(outage.cause(), outage.hoursPerYear()))
                                .toList()),
                new Table("States", stateHeaders(), () -> states().iterator())));
        if (!transitions().isEmpty()) {
            tables.add(new Table(
                    "Transitions",
                    List.of("From", "To", "Rate per hour"),
                    () -> transitions().stream()
                            .map(row -> Table.row(String.valueOf(row.from()), String.valueOf(row.to()), row.rate()))
                            .iterator()));
        }
        if (!blocks().isEmpty()) {
            tables.add(new Table(
                    "Blocks",
                    List.of(
                            "Block",
                            "Arrangement",
                            "One copy, per million hours",
                            "Hours to repair",
                            "Repair time from"),
                    blocks().stream()
                            .map(one -> Table.row(
                                    one.name(),
                                    one.arrangement(),
                                    one.perMillionHours(),
                                    IssuedReport.finite(one.repairHours()),
                                    one.ownRepair() ? "the prediction" : "the study"))
                            .toList()));
        }
        if (!results.sweep().isEmpty()) {
            tables.add(new Table(
                    "Weights",
                    List.of("Weight", "Prime", "Prime or back-up"),
                    results.sweep().stream()
                            .map(one -> Table.row(one.weight(), one.prime(), one.any()))
                            .toList()));
        }
        return Download.workbook(file, "Availability study " + id, tables);
    }
}
