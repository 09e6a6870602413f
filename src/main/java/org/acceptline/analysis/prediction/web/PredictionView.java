package org.acceptline.analysis.prediction.web;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.analysis.prediction.Analysis;
import org.acceptline.analysis.prediction.IssuedReport;
import org.acceptline.analysis.prediction.LineIds;
import org.acceptline.analysis.prediction.Observation;
import org.acceptline.analysis.prediction.Prediction;
import org.acceptline.analysis.prediction.Snapshot;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.reliability.Catalogue;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.formats.chart.PredictionCharts;
import org.acceptline.system.web.Edit;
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
        boolean hasSuggestions,
        List<Observation> observations,
        Form query,
        Search search,
        @Nullable Form sent) {
    private static final int PAGE_SIZE = 50;
    static final int MOST_MAPPED = 30;

    record Search(
            @Typed(As.IS) String q,
            @Nullable Long after,
            @Nullable Long line,
            @Nullable Long lineId) {}

    public record Numbered(int number, int id, PartLine line) {}

    public record QualityPicker(String name, String family, List<Option> levels) {}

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
        LineIds ids = prediction.lineIds();
        return IntStream.range(0, lines.size())
                .skip(Math.max(0, requireNonNullElse(search.after(), 0L)))
                .mapToObj(i -> new Numbered(i + 1, ids.at(i), lines.get(i)))
                .filter(one -> wanted.isEmpty()
                        || (one.line().assembly() + "\n" + one.line().part() + "\n"
                                        + one.line().type() + "\n"
                                        + requireNonNullElse(one.line().details(), "") + "\n"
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

    /** The standing of the library's row that a line's rate comes from, if it has one. */
    public @Nullable String standingOf(PartLine line) {
        return snapshot.standingOf(line);
    }

    public int untyped() {
        return (int) snapshot.parts().lines().stream()
                .filter(line -> line.lacksTypeIn(snapshot.library()))
                .count();
    }

    public boolean hasConfirmedTypes() {
        return snapshot.parts().lines().stream().anyMatch(line -> line.partType() != null);
    }

    /** A catalogue's types are too fine for one name, such as 10k, to stand for the same one in every bill. */
    public List<String> unmapped() {
        Form mapping = form("aliases");
        if (mapping.hasAny(PredictionForms.ALIAS)) {
            // What was typed stays beside its name, whatever has been mapped since.
            return IntStream.range(0, MOST_MAPPED)
                    .mapToObj(i -> mapping.value(PredictionForms.ALIAS + i))
                    .takeWhile(name -> !name.isEmpty())
                    .toList();
        }
        return snapshot.library().catalogue() != null
                ? List.of()
                : snapshot.unknownParts().stream().limit(MOST_MAPPED).toList();
    }

    /** Empty if the library has none. */
    public List<Option> environments() {
        Stream<Option> unchosen = Stream.of(new Option("", "Choose one"))
                .filter(none -> snapshot.library().lacksEnvironment());
        return Stream.concat(
                        unchosen,
                        snapshot.library().offered().environments().stream()
                                .map(one -> new Option(one.code(), one.label())))
                .toList();
    }

    /** One for each quality family that a line is in. */
    public List<QualityPicker> qualities() {
        return snapshot.frozen().library().offered().qualityFamilies().entrySet().stream()
                .map(family -> new QualityPicker(
                        PredictionForms.QUALITY + family.getKey(),
                        family.getKey(),
                        family.getValue().stream()
                                .map(level -> new Option(level.name(), level.label()))
                                .toList()))
                .toList();
    }

    public List<String> qualityLevels() {
        return snapshot.library().offered().qualityFamilies().values().stream()
                .flatMap(List::stream)
                .map(Catalogue.QualityLevel::name)
                .distinct()
                .toList();
    }

    public Form conditions() {
        return PredictionForms.conditions(prediction, snapshot.library()).form(sent);
    }

    public @Nullable String observationsChart() {
        List<PredictionCharts.Compared> compared = new ArrayList<>();
        for (Observation one : observations) {
            Double lower = one.lowerBoundHours();
            Double predicted = one.predictedHours();
            if (lower != null && predicted != null) {
                compared.add(new PredictionCharts.Compared(
                        new PredictionCharts.Estimate(
                                one.testName(),
                                lower,
                                requireNonNullElse(one.upperBoundHours(), Double.POSITIVE_INFINITY)),
                        one.observedMtbfHours(),
                        predicted));
            }
        }
        return compared.isEmpty() ? null : PredictionCharts.againstTests(compared);
    }

    /** Whether the line in the form has a name of its own, and so needs a type beside it. */
    public boolean asksType() {
        Form form = line();
        return form.checked("partType")
                || (form.checked(PredictionForms.LINE_ID) && !snapshot.library().knows(form.value("part")));
    }

    public List<String> assemblies() {
        return Stream.concat(
                        snapshot.parts().strays().stream(),
                        PartsList.pathsOf(snapshot.parts().lines()).values().stream())
                .limit(500)
                .sorted()
                .toList();
    }

    public Form form(String id) {
        return Form.named(id).unless(sent);
    }

    public Form heading() {
        return PredictionForms.heading(prediction).form(sent);
    }

    public Form aliases() {
        return new Edit(Form.named("aliases")).form(sent);
    }

    public Form arrangement() {
        return PredictionForms.arrangements(snapshot.parts()).form(sent);
    }

    /** The line that was sent, or that the query names, to be changed; or else a new one. */
    public Form line() {
        int index = indexOfLine();
        return index < 0
                ? form("line").with(PredictionForms.LINE_ID, null)
                : PredictionForms.line(
                                prediction.lineIds().at(index),
                                snapshot.parts().lines().get(index))
                        .form(sent);
    }

    /** Of the line in the form; 0 for a new one. */
    public int lineNumber() {
        return indexOfLine() + 1;
    }

    /** Whether the query names a line that is no longer there. */
    public boolean lineIsGone() {
        return search.lineId() != null && indexOfLine() < 0;
    }

    private int indexOfLine() {
        String sentId = form("line").value(PredictionForms.LINE_ID);
        Long id = sentId.matches("\\d{1,9}") ? Long.valueOf(sentId) : search.lineId();
        if (id != null) {
            return prediction.lineIds().indexOf(id);
        }
        long number = requireNonNullElse(search.line(), 0L);
        return number >= 1 && number <= snapshot.parts().lines().size() ? (int) number - 1 : -1;
    }

    public List<Option> stages() {
        return Option.allOf(Entry.Estimate.Stage.values());
    }
}
