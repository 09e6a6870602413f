package org.acceptline.tracker.web.page.rig;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.measure.Measure;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.web.page.TestHeader;
import org.acceptline.tracker.web.page.UnitList;
import org.jspecify.annotations.Nullable;

/**
 * The Rig tab.
 *
 * @param range the form that selects units by their serials
 */
public record RigView(TestHeader header, UnitList units, UnitSelection selection, Form range, LoggingForms forms) {
    /** The form under the tiles, which acts on those that are selected. */
    static final String BAR = "timers";

    private static final int MOST_ROOMY_TILES = 6;

    public List<UnitStatus> tiles() {
        return units.shown().stream().map(unit -> new UnitStatus(unit, header)).toList();
    }

    /** The test's one unit; null if it has none or several. */
    public @Nullable UnitStatus only() {
        return units.count() == 1 ? tiles().get(0) : null;
    }

    public boolean isRoomy() {
        return units.count() <= MOST_ROOMY_TILES;
    }

    /** How wide the tiles must be to keep each serial on one line. */
    public String serialWidth() {
        int longest = units.shown().stream()
                .mapToInt(unit -> unit.serial().length())
                .max()
                .orElse(0);
        return longest <= 7 ? "short" : longest <= 11 ? "medium" : longest <= 15 ? "long" : "longest";
    }

    /** "38 running, 2 under repair", of the units shown. */
    public String census() {
        return tiles().stream()
                .collect(groupingBy(tile -> tile.words().toLowerCase(Locale.ROOT), TreeMap::new, counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(state -> state.getValue() + " " + state.getKey())
                .collect(joining(", "));
    }

    /** The selected units that are on other pages. */
    public UnitSelection elsewhere() {
        return selection.without(units.shown());
    }

    /** What a live refresh needs to show the same tiles. */
    public String query() {
        return elsewhere().size() == 0 ? units.query() : selecting(selection.text());
    }

    public String selecting(String which) {
        return units.query() + (units.query().isEmpty() ? "?" : "&") + "selected=" + which;
    }

    public Form bar() {
        return header.forms().named(BAR);
    }

    /** Whether the bar came back with something typed or refused in its fold, which must then be open. */
    public boolean needsMore() {
        return Stream.of("at", "until", "ranOn", "part", "causedBy", "reason", "withHours", "since", Form.AFTERWARDS)
                        .anyMatch(name ->
                                bar().problem(name) != null || (bar().checked(name) && !name.equals(Form.AFTERWARDS)))
                || (bar().checked("classification")
                        && !bar().value("classification").equals(Classification.UNCLASSIFIED.toString()));
    }

    /** The part of the bar to show. */
    public String panel() {
        String sent = bar().value("panel");
        Measure measure = header.measure();
        List<String> panels = measure.isTrials()
                ? List.of("trial", "batch")
                : List.of(measure.hasCounter() ? "counter" : "timer", "shift", "fault", "outage");
        return panels.contains(sent) ? sent : panels.get(0);
    }

    /** Whether it takes the running hours to reach the decision. */
    public boolean unloggedDecision() {
        return header.verdict().decision() != null
                && header.verdict().outcome() != header.logged().outcome();
    }
}
