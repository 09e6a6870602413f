package org.acceptline.tracker.ledger;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;

/** A writer's lines that are not yet stored. They are hashed as they are stored, so until then one can be put in another's place. */
final class UnstoredLines {
    private final List<Line> lines = new ArrayList<>();

    /** By an entry's id, the place of its latest line. */
    private final Map<Long, Integer> places = new HashMap<>();

    void add(Line line) {
        places.put(line.id(), lines.size());
        lines.add(line);
    }

    /** Puts a line in the place of its entry's latest. Gives whether that is one of these. */
    boolean replace(Line line) {
        Integer place = places.get(line.id());
        if (place != null) {
            lines.set(place, line);
        }
        return place != null;
    }

    Optional<Line> latestOf(long entryId) {
        return Optional.ofNullable(places.get(entryId)).map(lines::get);
    }

    List<Line> all() {
        return lines;
    }

    Set<Kind> kinds() {
        return lines.stream().map(Line::kind).collect(toSet());
    }
}
