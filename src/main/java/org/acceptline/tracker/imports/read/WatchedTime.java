package org.acceptline.tracker.imports.read;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.acceptline.core.input.Refusal;
import org.acceptline.tracker.imports.profile.Field;

/** Where rows begin a unit's watch, only the time from each of those to the next end counts. */
record WatchedTime(Reading reading, List<UndatedRow> rows) {
    void dropTheRest() {
        if (rows.stream().noneMatch(UndatedRow::begins)) {
            return;
        }
        Map<Optional<String>, List<UndatedRow>> bySerial = rows.stream()
                .collect(groupingBy(
                        said -> Optional.ofNullable(said.serial()), LinkedHashMap::new, toCollection(ArrayList::new)));
        rows.clear();
        for (List<UndatedRow> own : bySerial.values()) {
            own.sort(comparingLong(UndatedRow::millis));
            UndatedRow first = own.stream()
                    .filter(said -> said.begins() || said.ends())
                    .findFirst()
                    .orElse(own.get(0));
            boolean watched = !first.begins();
            long since = 0;
            long unwatched = 0;
            for (UndatedRow said : own) {
                if (said.begins() ? watched : !watched && said.millis() > since) {
                    reading.checking(said.row(), () -> {
                        throw Refusal.invalid(
                                Field.EVENT.toString(),
                                said.begins()
                                        ? "The unit's watch has begun already, and has not ended."
                                        : "The unit is not being watched at this age.");
                    });
                } else if (said.begins()) {
                    unwatched += said.millis() - since;
                    watched = true;
                } else {
                    rows.add(said.less(unwatched, said.equals(own.get(own.size() - 1))));
                    watched &= !said.ends();
                    since = said.millis();
                }
            }
        }
    }
}
