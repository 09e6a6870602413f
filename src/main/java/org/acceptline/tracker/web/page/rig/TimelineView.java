package org.acceptline.tracker.web.page.rig;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.tracker.corrections.Mending;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.web.page.TestHeader;
import org.jspecify.annotations.Nullable;

/**
 * The timeline of a unit or of the whole rig, and the form that mends it.
 *
 * @param chosen empty for the whole rig
 * @param mend the form that says what happened
 * @param preview null until that is filled in
 */
public record TimelineView(
        TestHeader header,
        UnitSelection chosen,
        List<Unit> offered,
        StretchRows stretches,
        boolean newest,
        List<Unsettled> disagreements,
        Form mend,
        @Nullable Preview preview) {
    /** {@code mend} is the query that fills in the form for it. */
    public record Unsettled(String sentence, List<Long> entryIds, String mend) {}

    /**
     * What storing it would change.
     *
     * @param confirmation of the reversal that it would be, if it is one
     * @param waits whether a manager has to agree first
     */
    public record Preview(
            Instant at,
            @Nullable Instant until,
            List<Change> changes,
            @Nullable String confirmation,
            boolean waits,
            List<String> warnings) {}

    public record Change(String label, String before, String after) {}

    public String path() {
        return header.path() + "/timeline";
    }

    public String ofUnit() {
        return chosen.size() == 0 ? "" : "unit=" + chosen.text();
    }

    /** The one whose timeline it is, if it is not the rig's. */
    public @Nullable Unit unit() {
        return chosen.size() == 1 ? chosen.units().get(0) : null;
    }

    public List<Option> unitOptions() {
        List<Option> options = new ArrayList<>(List.of(new Option("", "All units")));
        if (chosen.size() > 1) {
            options.add(new Option(
                    chosen.text(),
                    Words.list(chosen.units().stream().map(Unit::serial).toList())));
        }
        offered.forEach(one -> options.add(new Option(String.valueOf(one.id()), one.serial())));
        return options;
    }

    public List<Mending.Happened> choices() {
        return Arrays.stream(Mending.Happened.values())
                .filter(one ->
                        header.measure().hasRuns() || one == Mending.Happened.OFF || one == Mending.Happened.BACK)
                .toList();
    }

    public Form storing() {
        return header.forms().named("store");
    }

    public boolean isOfAFailure() {
        return mend.value("happened").equals(Mending.Happened.DIED.toString());
    }
}
