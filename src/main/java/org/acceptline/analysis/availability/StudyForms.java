package org.acceptline.analysis.availability;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.markov.MonitoredStandby;
import org.acceptline.core.markov.Transitions;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Edit;
import org.acceptline.system.web.Form;
import org.jspecify.annotations.Nullable;

/** A study as a form's fields, each named by its path in the API, and back. */
final class StudyForms {
    private static final String ID = "study";

    /** Stands for a study's own table, which no field holds. */
    static final String TABLE = "wholeTable";

    record Target(@Nullable Long studyId) {}

    /** A form has only the fields of its own model. */
    private record Typing(
            @Nullable String name,
            Study.Kind model,
            @Nullable Double horizonHours,
            RateTyping failure,
            RateTyping repair,
            Study.Group group,
            Study.Standby standby,
            TableTyping table) {}

    /** It is from "typed", or from a source and its id, with a colon between. */
    private record RateTyping(
            @Typed(As.IS) String from,
            @Nullable Double meanHours,
            @Nullable Double perHour,
            @Typed(As.HIGH_PERCENT) @Nullable Double confidence) {
        Study.Rate rate(String name) {
            String[] source = from.split(":", 2);
            return source.length == 1
                    ? new Study.Rate(null, null, null, meanHours, perHour, null)
                    : new Study.Rate(
                            source[0],
                            Numbers.whole(name + ".from", source[1]),
                            source[0].equals(RateSources.From.TEST_LOWER_BOUND.toString()) ? confidence : null,
                            null,
                            null,
                            null);
        }
    }

    private record TableTyping(
            @Nullable String start, @Typed(As.IS) String up) {}

    private StudyForms() {}

    static Form blank(Study.Kind kind) {
        Form form = Form.named(ID).with("model", kind).with("horizonHours", 720);
        return form.with("failure.confidence", 90).with("group.crews", 1).with("standby.recoveryRate", 0);
    }

    static Edit edit(long id, long revision, Study study) {
        return new Edit(filledIn(study).with("studyId", id))
                .at("revision", revision)
                .calling("length of the plot", "horizonHours")
                .calling("failure rate", "failure.")
                .calling("repair rate", "repair.")
                .calling("number of units", "group.units")
                .calling("number needed", "group.needed")
                .calling("number of crews", "group.crews")
                .calling("starting state", "table.start")
                .calling("list of up states", "table.up")
                .calling("table", TABLE)
                .wording(TABLE, table -> table.replaceFirst(" #-?\\d+$", ""));
    }

    private static Form filledIn(Study study) {
        Form form = blank(study.kind());
        form.with("name", study.name()).with("horizonHours", study.horizonHours());
        fill(form, "failure", study.failure());
        fill(form, "repair", study.repair());
        fillNumbers(form, "group", CanonicalJson.MAPPER.valueToTree(study.group()));
        fillNumbers(form, "standby", CanonicalJson.MAPPER.valueToTree(study.standby()));
        Study.Own table = study.table();
        if (table != null) {
            List<Transitions.Transition> rows = requireNonNull(table.transitions());
            form.with(TABLE, Words.count(rows.size(), "transition") + " #" + rows.hashCode())
                    .with("table.start", table.start())
                    .with(
                            "table.up",
                            requireNonNull(table.up()).stream()
                                    .map(String::valueOf)
                                    .collect(joining("\n", "", "\n")));
        }
        Study.Standby standby = study.standby();
        return form.with(
                "standby.asPrinted", standby != null && Boolean.TRUE.equals(standby.asPrinted()) ? "yes" : null);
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

    /** The table is made from its start and its up states. */
    static Study read(Form form, BiFunction<@Nullable String, List<Object>, Study.Own> table) {
        Typing typed = form.as(Typing.class);
        Study.Kind kind = typed.model();
        boolean own = kind == Study.Kind.TRANSITIONS;
        return new Study(
                typed.name(),
                kind.toString(),
                typed.horizonHours(),
                own ? null : typed.failure().rate("failure"),
                own ? null : typed.repair().rate("repair"),
                kind == Study.Kind.K_OUT_OF_N ? typed.group() : null,
                kind == Study.Kind.MONITORED_STANDBY ? completed(typed.standby()) : null,
                own
                        ? table.apply(
                                TransitionFiles.plain(typed.table().start()),
                                states(typed.table().up()))
                        : null,
                null);
    }

    /** A part that is left blank is still there, so that its fields are the ones that are asked for. */
    private static Study.Standby completed(Study.Standby typed) {
        MonitoredStandby.Switch.Input blank = new MonitoredStandby.Switch.Input(null, null);
        return new Study.Standby(
                requireNonNullElse(typed.monitor(), new MonitoredStandby.Element.Input(null, null)),
                requireNonNullElse(typed.unitSwitch(), blank),
                requireNonNullElse(typed.modeSwitch(), blank),
                typed.automatic(),
                typed.recoveryRate(),
                typed.asPrinted());
    }

    /** One to a line, which lets a name hold a comma, or else between commas. */
    static List<Object> states(String typed) {
        return Pattern.compile(typed.contains("\n") ? "\\R" : ",")
                .splitAsStream(typed)
                .filter(name -> !name.isBlank())
                .<Object>map(name -> requireNonNull(TransitionFiles.plain(name)))
                .toList();
    }
}
