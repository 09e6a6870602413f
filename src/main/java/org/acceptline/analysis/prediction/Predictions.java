package org.acceptline.analysis.prediction;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.acceptline.analysis.prediction.bill.BillOfMaterials;
import org.acceptline.analysis.prediction.bill.Reissue;
import org.acceptline.analysis.prediction.library.Libraries;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.reliability.Conditions;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.reliability.Redundancy;
import org.jspecify.annotations.Nullable;

/** Makes and changes predictions. Callers bring the transaction. */
@ApplicationScoped
public class Predictions {
    /** A prediction in a list, with its latest report. */
    public record Listed(
            long id,
            String equipment,
            BigDecimal requiredMtbfHours,
            @Nullable IssuedReport latestReport) {}

    @Inject
    Libraries libraries;

    public List<Listed> all() {
        Map<Long, IssuedReport> latest = PredictionReport.<PredictionReport>stream("order by number")
                .map(PredictionReport::issued)
                .collect(toMap(IssuedReport::predictionId, report -> report, (older, newer) -> newer));
        return Prediction.<Prediction>stream("order by id desc")
                .map(one -> new Listed(
                        one.id(),
                        one.equipment(),
                        requireNonNull(one.heading().requiredMtbfHours()),
                        latest.get(one.id())))
                .toList();
    }

    public long create(Prediction.Heading heading) {
        Prediction prediction = new Prediction();
        prediction.head(heading, libraries.named(heading.library()));
        prediction.persist();
        return prediction.id();
    }

    /** The prediction, locked, provided that it is still at the revision that the caller saw. */
    public Prediction toChange(long id, @Nullable Long seenRevision) {
        Prediction prediction = Prediction.withId(id, LockModeType.PESSIMISTIC_WRITE);
        if (seenRevision != null && seenRevision != prediction.revision()) {
            throw Refusal.conflict(
                    "revision",
                    "Someone has changed this prediction since you loaded it. Look at it again before you change it.");
        }
        return prediction;
    }

    public String equipmentOf(IssuedReport report) {
        return Prediction.withId(report.predictionId(), LockModeType.NONE).equipment();
    }

    public Snapshot snapshotOf(Prediction prediction) {
        return prediction.snapshot(ratesOf(prediction));
    }

    /** Its library, under its conditions. */
    public RateLibrary ratesOf(Prediction prediction) {
        return libraries.withAliases(prediction.library()).under(prediction.conditions());
    }

    /** Changes its environment or quality levels, and gives the new revision. */
    public long choose(long id, @Nullable Long seenRevision, Conditions.Input change) {
        Prediction prediction = toChange(id, seenRevision);
        prediction.choose(change, libraries.named(prediction.library()));
        return prediction.revision();
    }

    /** Changes a copy of the lines and of the assemblies' redundancy, and stores them. Gives the new revision. */
    public long edit(long id, @Nullable Long seenRevision, BiConsumer<List<PartLine>, Map<String, Redundancy>> change) {
        Prediction prediction = toChange(id, seenRevision);
        PartsList before = prediction.parts();
        List<PartLine> lines = new ArrayList<>(before.lines());
        SortedMap<String, Redundancy> assemblies = new TreeMap<>(before.assemblies());
        change.accept(lines, assemblies);
        assemblies.values().removeIf(Redundancy.NONE::equals);
        prediction.replace(
                new PartsList(lines, assemblies, before.designators()),
                prediction.lineIds().carriedTo(before.lines(), lines));
        return prediction.revision();
    }

    /** Puts a line in place of the one at that index, or with none removes it. The prediction must be locked. */
    public void replaceLine(Prediction prediction, int index, @Nullable PartLine line) {
        PartsList before = prediction.parts();
        List<PartLine> lines = new ArrayList<>(before.lines());
        if (line == null) {
            lines.remove(index);
        } else {
            lines.set(index, line);
        }
        LineIds ids = prediction.lineIds();
        prediction.replace(
                new PartsList(lines, before.assemblies(), before.designators()),
                line == null ? ids.without(index) : ids);
    }

    public BillOfMaterials read(long id, Path file, Map<String, String> options) {
        return new BillOfMaterials(file, options, ratesOf(toChange(id, null)));
    }

    /** The new revision, and what a user should look at. */
    public record Imported(long revision, List<String> doubts) {}

    /** What a bill would make of the prediction's lines: it replaces them, or comes after them. */
    public Reissue reissue(Prediction prediction, BillOfMaterials bill) {
        return Reissue.of(prediction.parts(), prediction.lineIds().ids(), bill);
    }

    /** Refuses while the bill leaves a question open. */
    public Imported importLines(long id, BillOfMaterials bill) {
        Prediction prediction = toChange(id, null);
        return store(prediction, bill, reissue(prediction, bill));
    }

    public Imported store(Prediction prediction, BillOfMaterials bill, Reissue reissue) {
        reissue.requireAnswers();
        prediction.replace(reissue.parts(), prediction.lineIds().following(reissue.origins()));
        return new Imported(
                prediction.revision(),
                Stream.concat(bill.doubts().stream(), reissue.notes().stream()).toList());
    }
}
