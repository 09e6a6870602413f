package org.acceptline.tracker.review;

import java.time.ZoneId;
import java.util.List;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.Demonstration;
import org.jspecify.annotations.Nullable;

/** A failure as its test's log now has it. */
public record LoggedFailure(Demonstration test, Line line, Failure entry, String unit) {
    public FailureRef ref() {
        return new FailureRef(test.id(), line.id());
    }

    public ZoneId zone() {
        return test.settings().zone();
    }

    /** "#12 on SN-1". */
    public String name() {
        return "#" + line.id() + " on " + unit;
    }

    /** Its name, and whether it is left out of the count. */
    public String label() {
        return name() + (entry.counts() ? "" : entry.inBurnIn() ? ", in burn-in" : ", not counted");
    }

    public String when() {
        return Words.time(entry.at(), zone());
    }

    /** Its description and part. */
    public String detail() {
        return Describer.detail(entry);
    }

    public List<LabelledValue> facts() {
        return factsOf(new Describer(test.settings(), unitId -> unit), entry);
    }

    static List<LabelledValue> factsOf(Describer describer, @Nullable Entry entry) {
        return describer.facts(entry).entrySet().stream()
                .map(fact -> new LabelledValue(fact.getKey(), fact.getValue()))
                .toList();
    }
}
