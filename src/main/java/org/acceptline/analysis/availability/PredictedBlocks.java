package org.acceptline.analysis.availability;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acceptline.analysis.prediction.Snapshot;
import org.acceptline.core.markov.BlockModel;
import org.acceptline.core.markov.Repairable;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.Redundancy;
import org.acceptline.core.reliability.Structure;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** An issued prediction as blocks that fail and are repaired. Unknown stresses are taken at their higher rates. */
public final class PredictedBlocks {
    /**
     * A block, as a study's page lists it.
     *
     * @param perMillionHours of one copy
     */
    public record Listed(
            String name, String arrangement, double perMillionHours, double repairHours, boolean ownRepair) {
        public String repairText() {
            return Double.isInfinite(repairHours)
                    ? "never"
                    : Words.figure(repairHours) + " h" + (ownRepair ? "" : ", the study's");
        }
    }

    /** Lines that fail alike and are repaired alike. Parts in series are taken together whatever their rates. */
    private record Kind(
            double rate, Redundancy redundancy, @Nullable Double repairHours) {}

    private static final int MOST_NAMED = 3;

    private final Snapshot snapshot;
    private final double repairRate;
    private final Map<String, List<PartLine>> lines;
    private final Map<String, List<String>> inner;
    private final List<Listed> listed = new ArrayList<>();
    private final BlockModel chain;

    /** The repair rate is for the lines that have no repair time of their own. */
    PredictedBlocks(Snapshot snapshot, double repairRate) {
        this.snapshot = snapshot;
        this.repairRate = repairRate;
        lines = snapshot.parts().lines().stream().collect(groupingBy(line -> redundantAround(line.assembly())));
        inner = snapshot.parts().assemblies().keySet().stream()
                .collect(groupingBy(path -> redundantAround(PartsList.parentOf(path))));
        chain = BlockModel.of(new Repairable.Group("", membersOf(""), 0, false));
    }

    /** Whether it says more than one failure rate does. */
    static boolean hasBlocks(Snapshot snapshot) {
        PartsList parts = snapshot.parts();
        return parts.assemblies().size() > parts.strays().size()
                || parts.lines().stream().anyMatch(line -> line.redundancy() != null || line.repairHours() != null);
    }

    static boolean hasEveryRepairTime(Snapshot snapshot) {
        return snapshot.parts().lines().stream()
                .allMatch(line -> line.repairHours() != null
                        || line.quantity() * line.rateIn(snapshot.library()).high() == 0);
    }

    /** The nearest redundant assembly, which may be this one; empty if there is none. */
    private String redundantAround(String path) {
        return path.isEmpty() || snapshot.parts().assemblies().containsKey(path)
                ? path
                : redundantAround(PartsList.parentOf(path));
    }

    private List<Repairable.Copies> membersOf(String path) {
        Map<Kind, Double> amounts = new LinkedHashMap<>();
        Map<Kind, Set<String>> names = new HashMap<>();
        for (PartLine line : lines.getOrDefault(path, List.of())) {
            double rate = line.rateIn(snapshot.library()).high();
            if (rate * line.quantity() > 0) {
                boolean plain = line.redundancy() == null;
                Kind kind = new Kind(plain ? 0 : rate, line.arrangement(), line.repairHours());
                amounts.merge(kind, plain ? rate * line.quantity() : line.quantity(), Double::sum);
                names.computeIfAbsent(kind, first -> new LinkedHashSet<>()).add(line.part());
            }
        }
        List<Repairable.Copies> members = new ArrayList<>();
        amounts.forEach((kind, amount) ->
                members.add(memberOf(path, kind, List.copyOf(names.getOrDefault(kind, Set.of())), amount)));
        for (String assembly : inner.getOrDefault(path, List.of())) {
            List<Repairable.Copies> within = membersOf(assembly);
            if (!within.isEmpty()) {
                members.add(new Repairable.Copies(
                        redundant(
                                assembly,
                                new Repairable.Group("", within, 0, false),
                                snapshot.parts().redundancyOf(assembly)),
                        1));
            }
        }
        return members;
    }

    /** The amount is the rate of parts in series, or else the number of redundant groups. */
    private Repairable.Copies memberOf(String path, Kind kind, List<String> parts, double amount) {
        Double own = kind.repairHours();
        double repair = own == null ? repairRate : 1 / own;
        boolean plain = kind.redundancy().copies() == 1;
        String name = plain && parts.size() > MOST_NAMED
                ? Words.count(parts.size(), "part type") + " in series"
                        + (own == null ? "" : ", " + Words.figure(own) + " h to repair")
                : Words.list(parts);
        double rate = plain ? amount : kind.rate();
        listed.add(new Listed(
                (!plain && amount > 1 ? Words.figure(amount) + " × " + name : name)
                        + (path.isEmpty() ? "" : " in " + path),
                arrangementOf(kind.redundancy(), path),
                rate,
                1 / repair,
                own != null));
        return plain
                ? new Repairable.Copies(new Repairable.Part(name, rate / 1e6, repair), 1)
                : new Repairable.Copies(
                        redundant(name, new Repairable.Part("", rate / 1e6, repair), kind.redundancy()),
                        Math.round(amount));
    }

    private String arrangementOf(Redundancy own, String path) {
        List<String> words = new ArrayList<>(own.copies() > 1 || path.isEmpty() ? List.of(own.text()) : List.of());
        for (String outer = path; !outer.isEmpty(); outer = redundantAround(PartsList.parentOf(outer))) {
            words.add(outer + " is " + snapshot.parts().redundancyOf(outer).text());
        }
        return String.join("; ", words);
    }

    private static Repairable redundant(String name, Repairable one, Redundancy redundancy) {
        return new Repairable.Group(
                name,
                List.of(new Repairable.Copies(one, redundancy.copies())),
                redundancy.copies() - redundancy.need(),
                redundancy.cold());
    }

    BlockModel chain() {
        return chain;
    }

    List<Listed> listed() {
        return listed;
    }

    /** The prediction's own figure; null if it is infinite. */
    @Nullable
    Double meanLifeWithNoRepair() {
        return Structure.of(snapshot.parts(), snapshot.library()).block().meanLife();
    }
}
