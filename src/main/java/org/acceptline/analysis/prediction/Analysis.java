package org.acceptline.analysis.prediction;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.reliability.Chance;
import org.acceptline.core.reliability.Environment;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsCount;
import org.acceptline.core.reliability.RateBasis;
import org.acceptline.core.reliability.Redundancy;
import org.acceptline.core.reliability.Structure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.formats.chart.ParetoChart;
import org.acceptline.formats.chart.PredictionCharts;
import org.jspecify.annotations.Nullable;

/** The results of a snapshot, for pages, reports and the API. */
public record Analysis(
        Snapshot snapshot,
        PartsCount count,
        Structure structure,
        @Nullable Double meanLife,
        RateBasis basis) {
    private static final int MOST_BOXES = 10;
    private static final int MOST_COPIES_DRAWN = 3;
    private static final int MOST_LISTED = 200;

    /** A box of the block diagram. Its further copies are drawn empty, under the first. */
    public record Box(
            String name, String caption, boolean weakest, boolean cold, List<Box> members, int furtherCopies) {}

    public static Analysis of(Snapshot snapshot) {
        PartsCount count = PartsCount.of(snapshot.parts(), snapshot.library());
        Structure structure = Structure.of(snapshot.parts(), snapshot.library());
        return new Analysis(
                snapshot,
                count,
                structure,
                structure.block().meanLife(),
                RateBasis.of(snapshot.parts(), snapshot.library()));
    }

    /** What was given and changes no figure. */
    public List<String> unused() {
        return Stream.concat(
                        snapshot.parts().unusedSettings().stream(),
                        snapshot.parts().idleValues(snapshot.library()).stream())
                .toList();
    }

    public double required() {
        return snapshot.requiredHours().doubleValue();
    }

    public double mission() {
        return snapshot.missionHours().doubleValue();
    }

    /** Where the MTBF is a range, its low end decides. */
    public boolean meets() {
        return count.lowMtbf() >= required();
    }

    public String margin() {
        if (Double.isInfinite(count.lowMtbf())) {
            return "Nothing in the list can fail.";
        }
        double percent = 100 * Math.abs(count.lowMtbf() / required() - 1);
        return (count.rate().varies() ? "At its low end, " : "That is ")
                + Words.onItsSide(percent, BigDecimal.valueOf(percent).setScale(1, RoundingMode.HALF_UP), 0)
                        .toPlainString()
                + "%"
                + (meets() ? " above" : " below") + " the required " + Hours.roughText(required()) + ".";
    }

    public List<LabelledValue> facts() {
        double gained = 1e6 / count.derated();
        Environment environment = snapshot.library().environment();
        return LabelledValue.listOf(
                "Parts-count MTBF",
                count.mtbfText() + ", counting every failure as a test does",
                "Environment",
                environment == null ? null : environment.label(),
                "Failure rate",
                count.rate().text() + " per million hours",
                "Running parts",
                Words.figure(count.byPart().stream()
                        .mapToDouble(PartsCount.Share::parts)
                        .sum()),
                "No part fails in " + Hours.roughText(mission()),
                (count.rate().varies() ? "at least " : "") + Words.percent(Math.exp(-mission() / count.lowMtbf())),
                "Derating",
                count.byPart().stream().noneMatch(share -> share.saving() > 0)
                        ? "Would gain nothing, by this library"
                        : "With every part at 0.1 of its rating the MTBF would be " + PartsCount.hoursText(gained)
                                + ". Most would come from "
                                + Collections.max(count.byPart(), comparingDouble(PartsCount.Share::saving))
                                        .name() + ".",
                "Left out of the library's file",
                linesOf(requireNonNullElse(snapshot.library().unused(), List.of())),
                "Rates",
                snapshot.library().name() + ". "
                        + (basis.standings().isEmpty() ? snapshot.library().source() : basis.computedOnlyText() + "."));
    }

    /** Empty for a plain list of rates. */
    public List<LabelledValue> basisFacts() {
        return LabelledValue.listOf(
                "Source",
                basis.standings().isEmpty() ? null : snapshot.library().source(),
                "By standing",
                linesOf(basis.standings().stream()
                        .map(one -> Words.percent(one.share()) + " " + one.standing())
                        .toList()),
                "Quality levels",
                linesOf(basis.qualities()),
                "Not included",
                basis.standings().isEmpty()
                        ? null
                        : "The bare board and its solder joints, unless they are lines of the list");
    }

    private static @Nullable String linesOf(List<String> lines) {
        return lines.isEmpty() ? null : String.join("\n", lines);
    }

    public List<LabelledValue> systemFacts() {
        Chance exact = structure.at(mission());
        double approximate = structure.block().approximateFailure(mission());
        return LabelledValue.listOf(
                "Mean life of the system",
                (meanLife == null ? "infinite" : PartsCount.hoursText(meanLife))
                        + ", to its own failure with no repair. With redundancy, this is not the MTBF that a test counts",
                "Redundant assemblies",
                linesOf(redundantAssemblies()),
                "Exact reliability at " + Hours.roughText(mission()),
                probability(exact.works()) + "; it fails with " + Words.figure(exact.fails()),
                "Small-time approximation",
                approximate > 1
                        ? (Double.isFinite(approximate) ? Words.figure(1 - approximate) + ": " : "")
                                + "not valid at this time"
                        : probability(1 - approximate) + ", in error by " + Words.figure(exact.fails() - approximate),
                "Weakest block",
                structure.weakest(mission()).stream().map(Structure::name).collect(joining(" › ")),
                "Unknown stresses",
                count.rate().varies() ? "Taken at their higher rates" : null);
    }

    private List<String> redundantAssemblies() {
        Set<String> strays = Set.copyOf(snapshot.parts().strays());
        return snapshot.parts().assemblies().entrySet().stream()
                .map(one -> one.getKey() + ": " + one.getValue().text()
                        + (strays.contains(one.getKey()) ? ", not used, since no line is in it" : ""))
                .toList();
    }

    private static String probability(double chance) {
        return BigDecimal.valueOf(chance)
                .setScale(11, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    public @Nullable String partsChart() {
        return pareto(count.byPart());
    }

    public @Nullable String assembliesChart() {
        return pareto(count.byAssembly());
    }

    private @Nullable String pareto(List<PartsCount.Share> shares) {
        return count.rate().high() == 0
                ? null
                : ParetoChart.of(
                        "Failures per million hours",
                        shares.stream()
                                .map(share -> new ParetoChart.Bar(
                                        share.name(), share.rate().high()))
                                .toList());
    }

    public String reliabilityChart() {
        return PredictionCharts.reliability(structure.block(), meanLife == null ? 3 * mission() : 3 * meanLife);
    }

    public List<PartLine> criticalParts() {
        return snapshot.parts().lines().stream()
                .filter(PartLine::critical)
                .limit(MOST_LISTED)
                .toList();
    }

    /** The top level of the block diagram. */
    public List<Box> diagram() {
        return boxes(structure, structure.weakest(mission()), 0);
    }

    private List<Box> boxes(Structure parent, List<Structure> weakest, int depth) {
        List<Structure> worstFirst = parent.members().stream()
                .sorted(comparingDouble(member -> member.at(mission()).works()))
                .toList();
        List<Box> boxes = new ArrayList<>();
        for (Structure member : worstFirst.subList(0, Math.min(worstFirst.size(), MOST_BOXES))) {
            Redundancy redundancy = member.redundancy();
            boolean onPath = !weakest.isEmpty() && weakest.get(0).equals(member);
            boxes.add(new Box(
                    (member.count() > 1 ? member.count() + " × " : "") + member.name(),
                    (redundancy.copies() > 1 ? redundancy.text() + ", " : "") + "fails with "
                            + String.format(
                                    Locale.ROOT, "%.2g", member.at(mission()).fails()),
                    onPath && weakest.size() == 1,
                    redundancy.cold(),
                    depth < 2
                                    && (member.members().size() > 1
                                            || member.members().stream()
                                                    .anyMatch(one ->
                                                            one.redundancy().copies() > 1))
                            ? boxes(member, onPath ? weakest.subList(1, weakest.size()) : List.of(), depth + 1)
                            : List.of(),
                    Math.min(redundancy.copies(), MOST_COPIES_DRAWN) - 1));
        }
        if (worstFirst.size() > MOST_BOXES) {
            boxes.add(new Box(worstFirst.size() - MOST_BOXES + " more", "all stronger", false, false, List.of(), 0));
        }
        return boxes;
    }
}
