package org.acceptline.analysis.prediction.library;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.acceptline.analysis.prediction.Analysis;
import org.acceptline.analysis.prediction.Snapshot;
import org.acceptline.analysis.prediction.TypeReview;
import org.acceptline.analysis.prediction.bill.BillOfMaterials;
import org.acceptline.analysis.prediction.bill.PartKind;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.reliability.Catalogue;
import org.acceptline.core.reliability.Conditions;
import org.acceptline.core.reliability.Environment;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateBasis;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.support.Refusals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected totals were summed by a separate script, from the source tables and a part type chosen for each line. */
class GenericRatesTest {
    private static final RateLibrary LIBRARY = GenericRates.library();
    private static final List<PartLine> BILL =
            new BillOfMaterials(Path.of("src/test/resources/bills/simulated-kicad.csv"), Map.of(), LIBRARY).lines();

    private static Snapshot snapshot(List<PartLine> lines, String environment, Map<String, String> qualities) {
        Conditions conditions = Conditions.NONE.changedBy(new Conditions.Input(environment, qualities), LIBRARY);
        return new Snapshot(
                "Board", BigDecimal.valueOf(10_000), BigDecimal.TEN, LIBRARY.under(conditions), PartsList.of(lines));
    }

    private static List<PartLine> confirmed() {
        Suggester suggester = new Suggester(LIBRARY);
        return BILL.stream()
                .map(line -> line.withType(suggester.suggest(PartKind.of(line)).partType()))
                .toList();
    }

    @Test
    void everyFigureOfTheSourceTablesIsThere() {
        Catalogue catalogue = LIBRARY.offered();
        assertThat(catalogue.environments()).isEqualTo(Environment.STANDARD);
        assertThat(catalogue.partTypes().values().stream()
                        .collect(groupingBy(Catalogue.PartType::standing, counting())))
                .isEqualTo(Map.of(
                        "transcribed and recomputed",
                        89L,
                        "computed only",
                        52L,
                        "transcribed, some cells replaced",
                        17L,
                        "single transcription, no recomputation",
                        2L));
        assertThat(catalogue.partTypes().values().stream()
                        .flatMap(type -> type.rates().values().stream())
                        .mapToDouble(rate -> rate)
                        .sum())
                .isCloseTo(25_467.3663392, within(1e-7));
        assertThat(catalogue.qualityFamilies().values().stream()
                        .flatMap(List::stream)
                        .mapToDouble(Catalogue.QualityLevel::factor)
                        .sum())
                .isCloseTo(199.001, within(1e-9));
    }

    @Test
    void everyRuleSuggestsOneOfItsTypes() {
        assertThat(TypeRules.types())
                .allMatch(type ->
                        type.equals(PartLine.NOT_COUNTED) || LIBRARY.typeNames().contains(type));
    }

    @Test
    void aSuggestionGivesNoResult() {
        Snapshot imported = snapshot(BILL, "GF", Map.of());
        TypeReview review = TypeReview.of(imported, new Suggester(LIBRARY));
        // The one line that needs no type is called Fuse, as the library's own row is.
        assertThat(review.waiting()).isEqualTo(79).isEqualTo(review.shown());
        assertThat(Refusals.problemOf(() -> Analysis.of(imported)).message()).contains("has no part type");
    }

    @ParameterizedTest
    @CsvSource({
        "GB,10.122644,0.45242369",
        "GF,55.56902,0.71068052",
        "GM,160.01764,0.73855132",
        "AUF,548.16044,0.74955945"
    })
    void theSimulatedBoardHasItsRateInEachEnvironment(String environment, double rate, double computedOnly) {
        Analysis there = Analysis.of(snapshot(confirmed(), environment, Map.of()));
        assertThat(there.count().rate().high()).isCloseTo(rate, within(1e-9));
        assertThat(there.basis().computedOnlyShare()).isCloseTo(computedOnly, within(1e-8));
        assertThat(there.facts()).contains(new LabelledValue("Derating", "Would gain nothing, by this library"));
        assertThat(Analysis.of(snapshot(confirmed(), "SF", Map.of())).basis().environments())
                .filteredOn(one -> one.environment().code().equals(environment))
                .singleElement()
                .satisfies(one -> assertThat(one.rate().high()).isCloseTo(rate, within(1e-9)));
    }

    @Test
    void aFrozenReportKeepsItsQualityLevelsAndAllEnvironments() {
        String stored = CanonicalJson.of(
                snapshot(confirmed(), "gf", Map.of("capacitors", "m")).frozen());
        Analysis read = Analysis.of(CanonicalJson.read(stored, Snapshot.class));
        assertThat(stored).doesNotContain("Vacuum capacitor");
        assertThat(read.count().rate().high()).isCloseTo(29.43662, within(1e-9));
        assertThat(read.basis().computedOnlyText()).startsWith("47.9% of the failure rate");
        assertThat(read.basis().qualities()).contains("Capacitors: M (× 1)", "Discrete semiconductors: Plastic (× 8)");
        assertThat(read.basis().environments()).hasSize(14);
    }

    @Test
    void anEnvironmentWithNoRateIsNeverTakenForZero() {
        assertThat(Analysis.of(snapshot(confirmed(), "GF", Map.of()))
                        .basis()
                        .environments()
                        .get(13))
                .isEqualTo(new RateBasis.InEnvironment(
                        Environment.STANDARD.get(13), false, null, List.of("General purpose relay")));
        assertThat(Refusals.problemOf(() -> Analysis.of(snapshot(confirmed(), "CL", Map.of())))
                        .message())
                .contains("no rate for “General purpose relay” in CL");
        assertThat(Refusals.problemOf(() -> Analysis.of(snapshot(confirmed(), null, Map.of())))
                        .message())
                .contains("depend on the environment");
    }

    @Test
    void ownRatesOwnQualitiesAndRedundancyAreCounted() {
        PartsList list = CanonicalJson.read("""
                {"assemblies":{},"lines":[
                 {"assembly":"","part":"Film chip resistor (RM)","quantity":100,"quality":"MIL-SPEC (not established reliability)"},
                 {"assembly":"","part":"Fuse","quantity":5,"redundancy":{"copies":2,"need":1,"cold":false}},
                 {"assembly":"","part":"Fan","quantity":1,"ownRate":5}]}""", PartsList.class);
        Analysis analysis = Analysis.of(snapshot(list.lines(), "GF", Map.of()));
        // 100 × 0.016 × 3 computed only, 10 × 0.02 and 5.
        assertThat(analysis.count().rate().high()).isCloseTo(10, within(1e-12));
        assertThat(analysis.basisFacts())
                .contains(new LabelledValue(
                        "By standing",
                        "50% the lines' own rates\n48% computed only\n2% transcribed, some cells replaced"));
    }

    @Test
    void theNextIssueOfABillKeepsWhatWasConfirmed() {
        List<PartLine> first = confirmed().subList(0, 12);
        assertThat(PartKind.withTypesOf(first, BILL).stream().filter(line -> line.partType() != null))
                .containsExactlyElementsOf(first);
    }

    @Test
    void aReleasedSnapshotIsWrittenAsItWasRead() {
        String released =
                "{\"equipment\":\"R\",\"library\":{\"name\":\"L\",\"rates\":{\"fan\":{\"high\":2,\"low\":1}},\"source\":\"S\"},"
                        + "\"missionHours\":8,\"parts\":{\"assemblies\":{},\"lines\":[{\"assembly\":\"\",\"critical\":false,"
                        + "\"part\":\"Fan\",\"quantity\":2}]},\"requiredHours\":100}";
        assertThat(CanonicalJson.of(CanonicalJson.read(released, Snapshot.class).frozen()))
                .isEqualTo(released);
    }
}
