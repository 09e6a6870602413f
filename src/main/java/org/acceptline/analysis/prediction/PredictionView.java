package org.acceptline.analysis.prediction;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.chart.PredictionCharts;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Option;
import org.jspecify.annotations.Nullable;

/** A prediction's page. It has an analysis, or else the reason why its list gives none. */
public record PredictionView(
        Prediction prediction,
        Snapshot snapshot,
        @Nullable Analysis analysis,
        @Nullable String obstacle,
        List<IssuedReport> reports,
        List<Option> libraries,
        List<String> partTypes,
        Form query,
        Search search,
        @Nullable Form sent) {
    private static final int PAGE_SIZE = 50;
    static final int MOST_MAPPED = 30;

    record Search(
            @Typed(As.IS) String q,
            @Nullable Long after,
            @Nullable Long line) {}

    public record Numbered(int number, PartLine line) {}

    public String path() {
        return "predictions/" + prediction.id();
    }

    public @Nullable String historyChart() {
        return reports.isEmpty()
                ? null
                : PredictionCharts.history(
                        reports.stream().map(IssuedReport::estimate).toList(),
                        snapshot.requiredHours().doubleValue());
    }

    /** The lines that the search finds, from the one after {@code after}, with one more than a page if there is a next. */
    private Stream<Numbered> found() {
        String wanted = search.q().strip().toLowerCase(Locale.ROOT);
        List<PartLine> lines = snapshot.parts().lines();
        return IntStream.range(0, lines.size())
                .skip(Math.max(0, requireNonNullElse(search.after(), 0L)))
                .mapToObj(i -> new Numbered(i + 1, lines.get(i)))
                .filter(one -> wanted.isEmpty()
                        || (one.line().assembly() + "\n" + one.line().part() + "\n"
                                        + requireNonNullElse(one.line().reference(), ""))
                                .toLowerCase(Locale.ROOT)
                                .contains(wanted));
    }

    public List<Numbered> lines() {
        return found().limit(PAGE_SIZE).toList();
    }

    public @Nullable String next() {
        return found().skip(PAGE_SIZE)
                .findFirst()
                .map(one -> "?q=" + Http.encode(search.q()) + "&after=" + (one.number() - 1))
                .orElse(null);
    }

    public String rateOf(PartLine line) {
        try {
            return line.rateIn(snapshot.library()).text();
        } catch (Refusal none) {
            return "no rate";
        }
    }

    public List<String> unmapped() {
        return snapshot.unknownParts().stream().limit(MOST_MAPPED).toList();
    }

    public List<String> assemblies() {
        return snapshot.parts().lines().stream()
                .map(PartLine::assembly)
                .filter(path -> !path.isEmpty())
                .distinct()
                .limit(500)
                .sorted()
                .toList();
    }

    public Form form(String id) {
        return Form.named(id).unless(sent);
    }

    public Form heading() {
        return Form.named("heading")
                .with("equipment", snapshot.equipment())
                .with("library", snapshot.library().name())
                .with("requiredMtbfHours", snapshot.requiredHours())
                .with("missionHours", snapshot.missionHours())
                .unless(sent);
    }

    /** The line that the query names, to be changed; or else a new one. */
    public Form line() {
        Form form = Form.named("line");
        long number = requireNonNullElse(search.line(), 0L);
        if (number >= 1 && number <= snapshot.parts().lines().size()) {
            PartLine line = snapshot.parts().lines().get((int) number - 1);
            form.with("line", number)
                    .with("assembly", line.assembly())
                    .with("reference", line.reference())
                    .with("part", line.part())
                    .with("quantity", line.quantity())
                    .with("stress", line.stress())
                    .with("ratePerMillionHours", line.ownRate())
                    .with("source", line.source())
                    .with(
                            "redundancy",
                            line.redundancy() == null
                                    ? null
                                    : line.arrangement().text())
                    .with("critical", line.critical() ? "yes" : null)
                    .with("life", line.life());
        }
        return form.unless(sent);
    }

    public List<Option> stages() {
        return Option.allOf(Entry.Estimate.Stage.values());
    }
}
