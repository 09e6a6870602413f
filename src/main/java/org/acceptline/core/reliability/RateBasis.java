package org.acceptline.core.reliability;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** What a parts count rests on, in a library with a {@link Catalogue}: its environment, its quality levels and its rows. */
public record RateBasis(List<InEnvironment> environments, List<StandingShare> standings, List<String> qualities) {
    /** The standing of a row that was worked out from equations, and compared with no published table. */
    public static final String COMPUTED_ONLY = "computed only";

    private static final String OWN = "the lines' own rates";

    /** The list's rate in one environment; null if the library has none there for some part types. */
    public record InEnvironment(
            Environment environment, boolean chosen, RateLibrary.@Nullable Rate rate, List<String> unrated) {
        public String mtbfText() {
            return rate == null
                    ? "No rate for " + Words.list(unrated)
                    : PartsCount.mtbfText(1e6 / rate.high(), 1e6 / rate.low());
        }

        public boolean meets(double requiredHours) {
            return rate != null && 1e6 / rate.high() >= requiredHours;
        }
    }

    /** The share of the failure rate, at its high end, that comes from rows of one standing. */
    public record StandingShare(String standing, double share) {}

    /** Lines that have the same rate wherever they run. */
    private record Kind(
            String type,
            @Nullable String quality,
            @Nullable Double stress,
            @Nullable Double ownRate) {}

    private record Lot(PartLine line, double count) {
        RateLibrary.Rate rateIn(RateLibrary library) {
            return line.rateIn(library).times(count);
        }
    }

    /** Every line must have a rate in the chosen environment. */
    public static RateBasis of(PartsList list, RateLibrary library) {
        if (library.catalogue() == null) {
            return new RateBasis(List.of(), List.of(), List.of());
        }
        Map<Kind, Lot> lots = new LinkedHashMap<>();
        for (PartLine line : list.lines()) {
            lots.merge(
                    new Kind(line.type(), line.quality(), line.stress(), line.ownRate()),
                    new Lot(line, list.running(line)),
                    (first, next) -> new Lot(first.line, first.count + next.count));
        }
        return new RateBasis(
                library.offered().environments().stream()
                        .map(environment -> in(environment, lots.values(), library))
                        .toList(),
                standings(lots.values(), library),
                qualities(lots.values(), library));
    }

    private static Stream<PartLine> fromLibrary(Collection<Lot> lots) {
        return lots.stream().map(Lot::line).filter(PartLine::usesLibrary);
    }

    private static Catalogue.PartType rowOf(PartLine line, RateLibrary library) {
        return requireNonNull(library.rowOf(line.type()));
    }

    private static InEnvironment in(Environment environment, Collection<Lot> lots, RateLibrary library) {
        List<String> unrated = fromLibrary(lots)
                .map(line -> rowOf(line, library))
                .filter(row -> !row.rates().containsKey(environment.code()))
                .map(Catalogue.PartType::name)
                .distinct()
                .toList();
        RateLibrary there = library.under(
                new Conditions(environment.code(), library.chosen().qualities()));
        return new InEnvironment(
                environment,
                environment.equals(library.environment()),
                unrated.isEmpty()
                        ? lots.stream()
                                .map(lot -> lot.rateIn(there))
                                .reduce(RateLibrary.Rate.of(0), RateLibrary.Rate::plus)
                        : null,
                unrated);
    }

    /** Empty if none of the rows used states its standing. */
    private static List<StandingShare> standings(Collection<Lot> lots, RateLibrary library) {
        if (fromLibrary(lots).allMatch(line -> rowOf(line, library).standing() == null)) {
            return List.of();
        }
        Map<String, Double> rates = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Lot lot : lots) {
            rates.merge(
                    lot.line.usesLibrary()
                            ? requireNonNullElse(rowOf(lot.line, library).standing(), "not stated")
                            : OWN,
                    lot.rateIn(library).high(),
                    Double::sum);
        }
        double total = rates.values().stream().mapToDouble(rate -> rate).sum();
        return rates.entrySet().stream()
                .filter(rate -> rate.getValue() > 0)
                .map(rate -> new StandingShare(rate.getKey(), rate.getValue() / total))
                .sorted(comparingDouble(one -> -one.share()))
                .toList();
    }

    /** Each family in use with each of its levels in use, in words. */
    private static List<String> qualities(Collection<Lot> lots, RateLibrary library) {
        SortedSet<String> used = new TreeSet<>();
        fromLibrary(lots).forEach(line -> {
            Catalogue.QualityLevel level = library.qualityOf(line.type(), line.quality());
            if (level != null) {
                used.add(rowOf(line, library).qualityFamily() + ": " + level.label());
            }
        });
        return List.copyOf(used);
    }

    /** Null if the library does not say how its rows were got. */
    public @Nullable Double computedOnlyShare() {
        return standings.isEmpty()
                ? null
                : standings.stream()
                        .filter(one -> one.standing().equalsIgnoreCase(COMPUTED_ONLY))
                        .mapToDouble(StandingShare::share)
                        .sum();
    }

    public @Nullable String computedOnlyText() {
        Double share = computedOnlyShare();
        return share == null
                ? null
                : Words.percent(share) + " of the failure rate rests on rows that were only computed";
    }
}
