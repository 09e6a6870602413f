package org.acceptline.tracker.imports.read;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.tracker.imports.profile.Field;

/** Where rows begin a unit's watch, only the time from each of those to the next end counts. */
record WatchedTime(Reading reading, List<UndatedRows.Stated> rows) {
    void dropTheRest() {
        if (rows.stream().anyMatch(UndatedRows.Stated::begins)) {
            Map<String, List<UndatedRows.Stated>> bySerial = rows.stream()
                    .collect(groupingBy(row -> row.said().serial(), LinkedHashMap::new, toCollection(ArrayList::new)));
            rows.clear();
            bySerial.values().forEach(this::follow);
        }
    }

    private void follow(List<UndatedRows.Stated> own) {
        own.sort(comparingLong(UndatedRows.Stated::millis));
        boolean watched =
                own.stream().filter(row -> row.begins() || row.ends()).limit(1).noneMatch(UndatedRows.Stated::begins);
        long since = 0;
        long unwatched = 0;
        for (UndatedRows.Stated row : own) {
            if (row.begins() ? watched : !watched && row.millis() > since) {
                String why = row.begins()
                        ? "The unit's watch has begun already, and has not ended."
                        : "The unit is not being watched at this age.";
                reading.checking(row.said().row(), () -> {
                    throw Field.EVENT.refusal(why);
                });
            } else if (row.begins()) {
                unwatched += row.millis() - since;
                watched = true;
            } else {
                rows.add(row.less(unwatched, row.equals(own.get(own.size() - 1))));
                watched &= !row.ends();
                since = row.millis();
            }
        }
    }
}
