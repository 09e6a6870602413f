package org.acceptline.analysis.prediction.bill;

import static java.util.stream.Collectors.joining;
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
        for (int seed = 0; seed < 250; seed++) {
            random = new Random(seed);
            assemblies.clear();
            items.clear();
            IntStream.range(0, 3).forEach(i -> addAssembly());
            IntStream.range(0, 8).forEach(i -> addItem());
            for (int issue = 0; issue < 3; issue++) {
                reissue(seed % 2 == 0, "seed " + seed);
            }
        }
        assertThat(asked).isGreaterThan(100);
        assertThat(unasked).isGreaterThan(200);
    }

    private void reissue(boolean designators, String seed) throws IOException {
        pick(assemblies).copies = 1 + random.nextInt(3);
        pick(items).copies = 1 + random.nextInt(3);
        pick(items).ownRate = 1.0 + random.nextInt(50);
        PartsList present = asSet(designators);
        List<Item> before = List.copyOf(items);
        Map<String, Assembly> paths = assemblies.stream().collect(toMap(Assembly::path, one -> one));
        IntStream.range(0, 1 + random.nextInt(5)).forEach(i -> change());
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
        return Reissue.of(
                present,
                IntStream.rangeClosed(1, present.lines().size()).boxed().toList(),
                new BillOfMaterials(Files.writeString(folder.resolve("bill.csv"), file), options, LIBRARY));
    }
}
