package org.acceptline.analysis.availability;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingDouble;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.analysis.prediction.Snapshot;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.markov.BlockModel;
import org.acceptline.core.markov.Model;
import org.acceptline.core.markov.MonitoredStandby;
import org.acceptline.core.markov.Oddities;
import org.acceptline.core.markov.Rates;
import org.acceptline.core.markov.StandbyState;
import org.jspecify.annotations.Nullable;

/** A study, solved. For Kerr's model the system counts as up in either mode, and the prime mode is shown beside that. */
public final class Results {
    private static final int STEPS = 200;

    public record Outage(String cause, double hoursPerYear) {}

    private final Study study;
    private final @Nullable Snapshot predicted;
    private final @Nullable PredictedBlocks blocks;
    private final Model model;
    private final @Nullable MonitoredStandby standby;
    private final Model.Limit limit;
    private final double meanHoursToDown;
    private final double[] hours;
    private final Map<String, double[]> curves = new LinkedHashMap<>();
    private final List<MonitoredStandby.Weighted> sweep;

    /** The prediction is the one that the failure rate is from, if that has blocks. */
    Results(Study study, @Nullable Snapshot predicted) {
        this.study = study;
        this.predicted = predicted;
        Study.Rate repair = study.repair();
        blocks = predicted == null || !Boolean.TRUE.equals(study.usesBlocks())
                ? null
                : new PredictedBlocks(
                        predicted, repair == null ? 0 : Rates.perHour("repair.perHour", repair.perHour()));
        double horizon = Texts.present("horizonHours", study.horizonHours());
        if (!(horizon >= 0.001 && horizon <= 1e9)) {
            throw Refusal.invalid("horizonHours", "This must be from 0.001 to 1e9.");
        }
        hours = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> horizon * step / STEPS)
                .toArray();
        standby = study.kind() == Study.Kind.MONITORED_STANDBY
                ? Refusal.under(
                        "standby", () -> Texts.present("", study.standby()).around(unit()))
                : null;
        model = standby == null ? plainModel() : standby.any();
        Model.Answer answer = Refusal.renaming("hours", "horizonHours", () -> model.answer(hours));
        limit = answer.limit();
        meanHoursToDown = answer.meanHoursToDown();
        curves.put(standby == null ? "Availability" : "Prime or back-up", answer.availability());
        if (standby != null) {
            curves.put("Prime", standby.prime(asPrinted()).availability(hours));
        }
        MonitoredStandby.Switch automatic = automatic();
        sweep = standby == null || automatic == null ? List.of() : standby.sweep(automatic, asPrinted());
    }

    /** One that is made of blocks fails when they let it down. */
    MonitoredStandby.Element unit() {
        MonitoredStandby.Element given = study.unit();
        return blocks == null
                ? given
                : new MonitoredStandby.Element(1 / blocks.chain().model().meanHoursToDown(), given.repairRate());
    }

    @Nullable
    PredictedBlocks blocks() {
        return blocks;
    }

    /** The blocks' own chain, if that is the whole model. */
    @Nullable
    BlockModel wholeOfBlocks() {
        return blocks == null || study.kind() != Study.Kind.SINGLE_UNIT ? null : blocks.chain();
    }

    /** What was given and is not used, or may be a mistake. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        Stream.of(study.failure(), study.repair())
                .filter(Objects::nonNull)
                .forEach(rate -> notes.addAll(requireNonNullElse(rate.unused(), List.of())));
        Study.Own table = study.table();
        if (table != null) {
            notes.addAll(requireNonNullElse(table.unused(), List.of()));
            notes.addAll(Oddities.of(model));
        }
        if (predicted != null) {
            notes.addAll(predicted.parts().unusedSettings());
            if (blocks == null) {
                notes.add(
                        "The prediction's redundancy is not used, nor its repair times, so these figures count every part's failure as an outage. "
                                + (study.usesBlocks() == null
                                        ? "Save the study again to use them."
                                        : "To use them, save the study on its page, or without usesBlocks."));
            } else if (wholeOfBlocks() == null) {
                notes.add(
                        "Each unit is taken to fail at a constant rate, from its blocks' mean time to an outage, and then to be repaired at the study's repair rate, whatever repair times its parts have.");
            } else if (study.repair() != null && PredictedBlocks.hasEveryRepairTime(predicted)) {
                notes.add("The study's repair rate is not used, since every part has a repair time of its own.");
            }
        } else if (study.usesBlocks() != null) {
            notes.add(
                    "usesBlocks changes nothing, since the failure rate is not from a prediction with redundancy or repair times.");
        }
        return notes;
    }

    private String causeOf(int state) {
        BlockModel whole = wholeOfBlocks();
        return standby != null
                ? String.valueOf(StandbyState.ALL.get(state).outage())
                : (whole == null ? model.names() : whole.causes()).get(state);
    }

    private Model plainModel() {
        BlockModel whole = wholeOfBlocks();
        if (whole != null) {
            return whole.model();
        }
        if (study.kind() == Study.Kind.TRANSITIONS) {
            return Refusal.under("table", () -> Texts.present("", study.table()).model());
        }
        MonitoredStandby.Element unit = unit();
        return study.kind() == Study.Kind.SINGLE_UNIT
                ? Model.singleUnit(unit.failureRate(), unit.repairRate())
                : Texts.present("group", study.group()).model(unit.failureRate(), unit.repairRate());
    }

    public Study study() {
        return study;
    }

    Model model() {
        return model;
    }

    @Nullable
    MonitoredStandby standby() {
        return standby;
    }

    MonitoredStandby.@Nullable Switch automatic() {
        Study.Standby given = study.standby();
        return given == null || given.automatic() == null
                ? null
                : MonitoredStandby.Switch.of("standby.automatic", given.automatic());
    }

    boolean asPrinted() {
        return study.standby() != null && Boolean.TRUE.equals(study.standby().asPrinted());
    }

    Model.Limit limit() {
        return limit;
    }

    @Nullable
    Double primeLimit() {
        return standby == null ? null : standby.prime(asPrinted()).limit().availability();
    }

    double meanHoursToDown() {
        return meanHoursToDown;
    }

    double[] hours() {
        return hours.clone();
    }

    Map<String, double[]> curves() {
        return curves;
    }

    List<MonitoredStandby.Weighted> sweep() {
        return sweep;
    }

    /** The weight that gives most of one availability; null with no second detector. */
    MonitoredStandby.@Nullable Weighted best(ToDoubleFunction<MonitoredStandby.Weighted> availability) {
        return sweep.stream().max(Comparator.comparingDouble(availability)).orElse(null);
    }

    /** The greatest first. */
    List<Outage> outages() {
        return limit
                .downStates()
                .filter(state -> limit.of(state) > 1e-30)
                .boxed()
                .collect(groupingBy(
                        this::causeOf,
                        LinkedHashMap::new,
                        summingDouble(state -> Model.HOURS_A_YEAR * limit.of(state))))
                .entrySet()
                .stream()
                .map(cause -> new Outage(cause.getKey(), cause.getValue()))
                .sorted(Comparator.comparingDouble(Outage::hoursPerYear).reversed())
                .toList();
    }
}
