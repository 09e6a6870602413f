package org.acceptline.core.logbook;

import java.util.Locale;
import java.util.Objects;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/**
 * What the author of a line did, for the verdict's history.
 *
 * @param words they follow "who"
 */
public record Deed(String words, @Nullable String reason) {
    /** {@code before} is what the line's entry said until then. */
    public static Deed of(Line line, @Nullable Entry before, Describer describer) {
        Entry after = line.entry();
        String name = Describer.title(line.kind()).toLowerCase(Locale.ROOT) + " #" + line.id();
        if (after instanceof Entry.CriticalTime declared) {
            return new Deed(
                    "declared critical time of " + Describer.hours(declared.availableHours()), declared.reason());
        } else if (after instanceof Entry.Estimate estimate) {
            return new Deed(
                    "entered a " + estimate.stage() + " estimate of " + Hours.estimateText(estimate.mtbfHours()),
                    estimate.source());
        } else if (after instanceof Entry.Import file) {
            return new Deed("made " + name + ", of " + file.fileName(), null);
        } else if (after instanceof Mend mend) {
            return new Deed("made " + name + ", \"" + describer.summary(mend) + "\"", mend.reason());
        } else if (after instanceof Tick) {
            return new Deed("found that time alone had decided it", null);
        } else if (line.revision() > 1) {
            return new Deed(revision(name, before, after), line.reason());
        } else if (after instanceof Run run) {
            return new Deed("logged " + name + ", " + describer.summary(run), null);
        }
        return new Deed(
                "logged " + name
                        + (after instanceof Entry.OfUnit entry
                                ? " of " + describer.serials().apply(entry.unitId())
                                : ""),
                null);
    }

    private static String revision(String name, @Nullable Entry before, @Nullable Entry after) {
        if (after == null) {
            return (before instanceof Entry.Import ? "undid " : "voided ") + name;
        } else if (before == null) {
            return "brought back " + name;
        } else if (before instanceof TestSettings old && after instanceof TestSettings settings) {
            return capChange(old, settings);
        }
        if (before instanceof Entry.OfUnit was
                && after instanceof Entry.OfUnit now
                && was.inBurnIn() != now.inBurnIn()) {
            return "moved " + name + (now.inBurnIn() ? " into" : " out of") + " burn-in";
        }
        if (before instanceof Failure was
                && after instanceof Failure now
                && !Objects.equals(was.failureClass(), now.failureClass())) {
            return now.failureClass() == null
                    ? "took away the class of " + name
                    : "put " + name + " in the class " + now.failureClass();
        } else if (before instanceof Entry.Outage was
                && after instanceof Entry.Outage now
                && !Objects.equals(was.chargeable(), now.chargeable())) {
            return now.chargeable() == null ? "excused " + name : "made " + name + " chargeable";
        }
        return before instanceof Failure old
                        && after instanceof Failure failure
                        && old.classification() != failure.classification()
                ? "classified " + name + " as " + failure.classification()
                : "corrected " + name;
    }

    /** Of the settings, only the cap can change once there is anything to judge. */
    private static String capChange(TestSettings before, TestSettings after) {
        return after.capHours() == null
                ? "removed the cap"
                : "set the cap to " + Describer.hours(after.capHours())
                        + (before.atCap() == after.atCap() ? "" : ", then " + after.atCap());
    }
}
