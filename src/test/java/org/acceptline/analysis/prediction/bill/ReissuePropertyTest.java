package org.acceptline.analysis.prediction.bill;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.summingInt;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsCount;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.reliability.Redundancy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulated designs change from issue to issue. Whatever is asked gets a true answer, and the MTBF must then be the design's. */
class ReissuePropertyTest {
    private static final RateLibrary LIBRARY = RateLibrary.BUILT_IN.get(1);
    private static final List<String> TYPES = List.of("tube", "relay", "semiconductor", "passive");
    private static final int SEEDS = 100 * Integer.getInteger("fuzz.times", 1);
    private static final double[] RATES = {30, 15, 2, 0.5};

    /** Its copies are set in the product, and are in no file. */
    private static final class Assembly {
        String name;
        Assembly parent;
        int copies = 1;

        String path() {
            return parent == null ? name : parent.path() + "/" + name;
        }

        int running() {
            return copies * (parent == null ? 1 : parent.running());
        }
    }

    /** So are its copies and its own rate. */
    private static final class Item {
        Assembly assembly;
        String reference;
        String description;
        String footprint = "";
        int type;
        int quantity;
        int copies = 1;
        Double ownRate;
    }

    @TempDir
    Path folder;

    private final List<Assembly> assemblies = new ArrayList<>();
    private final List<Item> items = new ArrayList<>();
    private Random random;
    private int names;
    private int asked;
    private int unasked;

    @Test
    void aReissueGivesTheDesignsMtbfOrAsks() throws IOException {
        for (int seed = 0; seed < SEEDS; seed++) {
            random = new Random(seed);
            assemblies.clear();
            items.clear();
            IntStream.range(0, 3).forEach(i -> addAssembly());
            IntStream.range(0, 8).forEach(i -> addItem());
            for (int issue = 0; issue < 3; issue++) {
                reissue(seed % 2 == 0, "seed " + seed);
            }
        }
        assertThat(asked).isGreaterThan(SEEDS / 2);
        assertThat(unasked).isGreaterThan(SEEDS);
    }

    /** Rows of one name are numbered in their order, and hold some of the same three parts. */
    @Test
    void assembliesThatLookAlikeKeepTheirOwnRedundanciesOrAreAskedAbout() throws IOException {
        for (int seed = 0; seed < SEEDS; seed++) {
            random = new Random(seed);
            Map<Assembly, Integer> held = new HashMap<>();
            List<Assembly> rows =
                    new ArrayList<>(Stream.generate(Assembly::new).limit(3).toList());
            rows.forEach(row -> held.put(row, 1 + random.nextInt(7)));
            Map<String, String> options = new HashMap<>(Map.of(BillOfMaterials.KEEP, "yes", "use.Level", "level"));
            List<PartLine> lines = read(PartsList.of(List.of()), indented(rows, held), options)
                    .parts()
                    .lines();
            Assembly redundant = pick(rows);
            redundant.copies = 2;
            String path = redundant.name;
            PartsList present = new PartsList(lines, new TreeMap<>(Map.of(path, new Redundancy(1, 2, false))));
            switch (random.nextInt(4)) {
                case 0 -> rows.remove(pick(rows));
                case 1 -> {
                    rows.add(new Assembly());
                    held.put(rows.get(3), 1 + random.nextInt(7));
                }
                case 2 -> held.put(pick(rows), 1 + random.nextInt(7));
                default -> {}
            }
            List<Integer> before = lines.stream()
                    .collect(groupingBy(
                            PartLine::assembly, TreeMap::new, summingInt(line -> 1 << TYPES.indexOf(line.part()))))
                    .values()
                    .stream()
                    .toList();
            Collections.shuffle(rows, random);
            String file = indented(rows, held);
            if (rows.stream().map(held::get).toList().equals(before)) {
                continue; // The file is as it was, so nothing could tell that the design is not.
            }
            Reissue next = read(present, file, options);
            if (!next.questions().isEmpty()) {
                options.put("assembly." + path, rows.contains(redundant) ? redundant.name : "(gone)");
                next = read(present, file, options);
            }
            next.requireAnswers();
            double rate = rows.stream()
                    .mapToDouble(row -> row.copies
                            * typesIn(held.get(row))
                                    .mapToDouble(type -> RATES[type])
                                    .sum())
                    .sum();
            assertThat(PartsCount.of(next.parts(), LIBRARY).rate().high())
                    .as("seed %d", seed)
                    .isEqualTo(rate);
        }
    }

    private static IntStream typesIn(int bits) {
        return IntStream.range(0, 3).filter(type -> (bits >> type & 1) == 1);
    }

    private static String indented(List<Assembly> rows, Map<Assembly, Integer> held) {
        StringBuilder file = new StringBuilder("Level,Part,Qty\n");
        for (int i = 0; i < rows.size(); i++) {
            rows.get(i).name = i == 0 ? "PSU" : "PSU (" + (i + 1) + ")";
            file.append("1,PSU,1\n");
            typesIn(held.get(rows.get(i))).forEach(type -> file.append("2," + TYPES.get(type) + ",1\n"));
        }
        return file.toString();
    }

    private void reissue(boolean designators, String seed) throws IOException {
        pick(assemblies).copies = 1 + random.nextInt(3);
        pick(items).copies = 1 + random.nextInt(3);
        pick(items).ownRate = 1.0 + random.nextInt(50);
        PartsList present = asSet(designators);
        List<Item> before = List.copyOf(items);
        Map<String, Assembly> paths = assemblies.stream().collect(toMap(Assembly::path, one -> one));
        if (random.nextInt(5) == 0) {
            move();
        } else {
            IntStream.range(0, 1 + random.nextInt(5)).forEach(i -> change());
        }
        Collections.shuffle(items, random);
        Map<String, String> options = new HashMap<>(Map.of(BillOfMaterials.KEEP, "yes"));
        Reissue next = read(present, designators, options);
        asked += next.questions().isEmpty() ? 0 : 1;
        unasked += next.questions().isEmpty() ? 1 : 0;
        while (!next.questions().isEmpty()) {
            String field = next.questions().get(0).field();
            String subject = field.substring(field.indexOf('.') + 1);
            assertThat(options.put(
                            field,
                            field.startsWith("line.")
                                    ? lineNow(before.get(Integer.parseInt(subject) - 1))
                                    : pathNow(paths.get(subject))))
                    .as(seed)
                    .isNull();
            next = read(present, designators, options);
        }
        double rate = items.stream()
                .mapToDouble(item -> (item.ownRate == null ? RATES[item.type] : item.ownRate)
                        * item.quantity
                        * item.copies
                        * item.assembly.running())
                .sum();
        PartsList parts = next.parts().speltAlike();
        assertThat(PartsCount.of(parts, LIBRARY).lowMtbf())
                .as("%s: %s", seed, next.notes())
                .isCloseTo(1e6 / rate, withinPercentage(1e-9));
        assertThat(parts.strays()).as(seed).isEmpty();
    }

    private String lineNow(Item item) {
        return items.contains(item) ? String.valueOf(items.indexOf(item) + 1) : "(gone)";
    }

    private String pathNow(Assembly assembly) {
        return isUsed(assembly) ? assembly.path() : "(gone)";
    }

    private boolean isUsed(Assembly assembly) {
        return items.stream().anyMatch(item -> (item.assembly.path() + "/").startsWith(assembly.path() + "/"));
    }

    private void change() {
        Item item = pick(items);
        switch (random.nextInt(10)) {
            case 0 -> pick(assemblies).name = "Module " + ++names;
            case 1 -> item.assembly.name = item.assembly.name.toUpperCase(Locale.ROOT);
            case 2 -> item.description = "Item " + ++names;
            case 3 -> item.reference = "X" + ++names;
            case 4 -> item.footprint = "DIP" + ++names;
            case 5 -> item.quantity++;
            case 6 -> items.removeIf(one -> one.equals(item) && items.size() > 2);
            case 7 -> addItem();
            case 8 -> {
                Assembly other = pick(assemblies);
                String name = other.name;
                other.name = item.assembly.name;
                item.assembly.name = name;
            }
            default -> {
                addAssembly();
                addItem().assembly = assemblies.get(assemblies.size() - 1);
            }
        }
    }

    /** To move an assembly's only line is to rename it, for all that a file shows. */
    private void move() {
        Item item = pick(items);
        if (items.stream().filter(one -> one.assembly.equals(item.assembly)).count() > 1) {
            item.assembly = pick(assemblies);
        }
    }

    private void addAssembly() {
        Assembly assembly = new Assembly();
        assembly.name = "Module " + ++names;
        assembly.parent = assemblies.isEmpty() || random.nextBoolean() ? null : pick(assemblies);
        assemblies.add(assembly);
    }

    private Item addItem() {
        Item item = new Item();
        item.assembly = pick(assemblies);
        item.reference = "X" + ++names;
        item.description = "Item " + ++names;
        item.type = random.nextInt(TYPES.size());
        item.quantity = 1 + random.nextInt(3);
        items.add(item);
        return item;
    }

    private <T> T pick(List<T> all) {
        return all.get(random.nextInt(all.size()));
    }

    private PartsList asSet(boolean designators) {
        SortedMap<String, Redundancy> arranged = new TreeMap<>();
        for (Assembly assembly : assemblies) {
            assembly.copies = isUsed(assembly) ? assembly.copies : 1;
            if (assembly.copies > 1) {
                arranged.put(assembly.path(), new Redundancy(1, assembly.copies, false));
            }
        }
        return new PartsList(
                items.stream()
                        .map(item -> new PartLine(
                                item.assembly.path(),
                                designators ? item.reference : null,
                                TYPES.get(item.type),
                                item.quantity,
                                null,
                                item.ownRate,
                                null,
                                item.copies > 1 ? new Redundancy(1, item.copies, false) : null,
                                false,
                                null,
                                item.description + (item.footprint.isEmpty() ? "" : " · " + item.footprint),
                                null,
                                null,
                                null))
                        .toList(),
                arranged);
    }

    private Reissue read(PartsList present, boolean designators, Map<String, String> options) throws IOException {
        String file = items.stream()
                .map(item -> String.join(
                        ",",
                        item.assembly.path(),
                        designators ? item.reference : "",
                        TYPES.get(item.type),
                        item.description,
                        item.footprint,
                        String.valueOf(item.quantity)))
                .collect(joining("\n", "Assembly,Reference,Part type,Description,Footprint,Qty\n", "\n"));
        return read(present, file, options);
    }

    private Reissue read(PartsList present, String file, Map<String, String> options) throws IOException {
        return Reissue.of(
                present,
                IntStream.rangeClosed(1, present.lines().size()).boxed().toList(),
                new BillOfMaterials(Files.writeString(folder.resolve("bill.csv"), file), options, LIBRARY));
    }
}
