package org.acceptline.analysis.availability;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingDouble;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.markov.Model;
import org.acceptline.core.markov.MonitoredStandby;
import org.acceptline.core.markov.StandbyState;
import org.jspecify.annotations.Nullable;

/** A study, solved. For Kerr's model the system counts as up in either mode, and the prime mode is shown beside that. */
public final class Results {
    private static final int STEPS = 200;

    public record Outage(String cause, double hoursPerYear) {}

    private final Study study;
    private final Model model;
    private final @Nullable MonitoredStandby standby;
    private final Model.Limit limit;
    private final double meanHoursToDown;
    private final double[] hours;
    private final Map<String, double[]> curves = new LinkedHashMap<>();
    private final List<MonitoredStandby.Weighted> sweep;

    Results(Study study) {
        this.study = study;
        double horizon = Texts.present("horizonHours", study.horizonHours());
        if (!(horizon >= 0.001 && horizon <= 1e9)) {
            throw Refusal.invalid("horizonHours", "This must be from 0.001 to 1e9.");
        }
        hours = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> horizon * step / STEPS)
                .toArray();
        standby = study.kind() == Study.Kind.MONITORED_STANDBY
                ? Refusal.under(
                        "standby", () -> Texts.present("", study.standby()).around(study.unit()))
                : null;
        model = standby == null ? plainModel(study) : standby.any();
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

    private static Model plainModel(Study study) {
        if (study.kind() == Study.Kind.TRANSITIONS) {
            return Refusal.under("table", () -> Texts.present("", study.table()).model());
        }
        MonitoredStandby.Element unit = study.unit();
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
                        state -> standby == null
                                ? model.names().get(state)
                                : String.valueOf(StandbyState.ALL.get(state).outage()),
                        LinkedHashMap::new,
                        summingDouble(state -> Model.HOURS_A_YEAR * limit.of(state))))
                .entrySet()
                .stream()
                .map(cause -> new Outage(cause.getKey(), cause.getValue()))
                .sorted(Comparator.comparingDouble(Outage::hoursPerYear).reversed())
                .toList();
    }
}
