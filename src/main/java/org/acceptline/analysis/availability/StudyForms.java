package org.acceptline.analysis.availability;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.markov.MonitoredStandby;
import org.acceptline.core.markov.Transitions;
import org.acceptline.core.text.Hours;
import org.acceptline.system.web.Form;
import org.jspecify.annotations.Nullable;

/** A study as a form's fields, each named by its path in the API, and back. */
final class StudyForms {
    private static final String ID = "study";

    private StudyForms() {}

    static Form blank(Study.Kind kind) {
        Form form = Form.named(ID).with("model", kind).with("horizonHours", 720);
        return form.with("failure.confidence", 90).with("group.crews", 1).with("standby.recoveryRate", 0);
    }

    static Form of(StudyView view) {
        Study study = view.results().study();
        Form form = blank(study.kind()).with("studyId", view.id()).with("revision", view.revision());
        form.with("name", study.name()).with("horizonHours", study.horizonHours());
        fill(form, "failure", study.failure());
        fill(form, "repair", study.repair());
        fillNumbers(form, "group", CanonicalJson.MAPPER.valueToTree(study.group()));
        fillNumbers(form, "standby", CanonicalJson.MAPPER.valueToTree(study.standby()));
        Study.Own table = study.table();
        if (table != null) {
            form.with("table.start", table.start())
                    .with(
                            "table.up",
                            requireNonNull(table.up()).stream()
                                    .map(String::valueOf)
                                    .collect(joining("\n", "", "\n")));
        }
        return form.with("standby.asPrinted", view.results().asPrinted() ? "yes" : null);
    }

    private static void fill(Form form, String name, Study.@Nullable Rate rate) {
        if (rate != null) {
            form.with(name + ".from", rate.from() + (rate.id() == null ? "" : ":" + rate.id()))
                    .with(name + ".meanHours", rate.meanHours())
                    .with(name + ".perHour", rate.id() == null && rate.meanHours() == null ? rate.perHour() : null)
                    .with(
                            name + ".confidence",
                            Hours.plain(BigDecimal.valueOf(requireNonNullElse(rate.confidence(), 0.9))
                                    .movePointRight(2)));
        }
    }

    private static void fillNumbers(Form form, String path, JsonNode node) {
        if (node.isNumber()) {
            form.with(path, node.asDouble());
        }
        node.properties().forEach(member -> fillNumbers(form, path + "." + member.getKey(), member.getValue()));
    }

    static Study read(Form form, @Nullable List<Transitions.Transition> transitions) {
        Study.Kind kind = Texts.oneOf("model", form.text("model"), Study.Kind.class);
        boolean own = kind == Study.Kind.TRANSITIONS;
        return new Study(
                form.text("name"),
                kind.toString(),
                form.real("horizonHours"),
                own ? null : rate(form, "failure"),
                own ? null : rate(form, "repair"),
                kind == Study.Kind.K_OUT_OF_N
                        ? new Study.Group(
                                form.whole("group.units"), form.whole("group.needed"), form.whole("group.crews"))
                        : null,
                kind == Study.Kind.MONITORED_STANDBY ? standby(form) : null,
                own
                        ? new Study.Own(
                                transitions,
                                TransitionFiles.plain(form.text("table.start")),
                                states(form.value("table.up")))
                        : null);
    }

    /** One to a line, which lets a name hold a comma, or else between commas. */
    static List<Object> states(String typed) {
        return Pattern.compile(typed.contains("\n") ? "\\R" : ",")
                .splitAsStream(typed)
                .filter(name -> !name.isBlank())
                .<Object>map(name -> requireNonNull(TransitionFiles.plain(name)))
                .toList();
    }

    private static Study.Rate rate(Form form, String name) {
        String[] source = form.value(name + ".from").split(":", 2);
        if (source.length == 1) {
            return new Study.Rate(null, null, null, form.real(name + ".meanHours"), form.real(name + ".perHour"), null);
        }
        BigDecimal confidence = form.percent(name + ".confidence");
        return new Study.Rate(
                source[0],
                Numbers.whole(name + ".from", source[1]),
                confidence == null ? null : confidence.doubleValue(),
                null,
                null,
                null);
    }

    private static Study.Standby standby(Form form) {
        MonitoredStandby.Switch.Input automatic = detector(form, "automatic");
        return new Study.Standby(
                new MonitoredStandby.Element.Input(
                        form.real("standby.monitor.failureRate"), form.real("standby.monitor.repairRate")),
                detector(form, "unitSwitch"),
                detector(form, "modeSwitch"),
                automatic.missRate() == null && automatic.falseAlarmRate() == null ? null : automatic,
                form.real("standby.recoveryRate"),
                form.checked("standby.asPrinted"));
    }

    private static MonitoredStandby.Switch.Input detector(Form form, String name) {
        return new MonitoredStandby.Switch.Input(
                form.real("standby." + name + ".missRate"), form.real("standby." + name + ".falseAlarmRate"));
    }
}
