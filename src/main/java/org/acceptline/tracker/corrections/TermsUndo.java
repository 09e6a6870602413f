package org.acceptline.tracker.corrections;

import static java.util.Objects.requireNonNullElse;

import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.text.Hours;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.terms.CriteriaInput;
import org.acceptline.tracker.terms.ExposureInput;
import org.acceptline.tracker.terms.SettingsInput;
import org.acceptline.tracker.terms.TestTerms;

/** Puts back a test's earlier settings or critical time, by the same path and rules as typing them in again. */
final class TermsUndo {
    private TermsUndo() {}

    static void putBack(Ledger ledger, Line latest, Entry earlier, String reason) {
        if (earlier instanceof TestSettings settings) {
            TestTerms.changeSettings(ledger, latest, asTyped(settings), reason, true);
            return;
        }
        ledger.actor().requireManager("declare critical time");
        if (latest.voided() && !ledger.soFar().current(Kind.CRITICAL_TIME).isEmpty()) {
            throw Undo.tooLate("critical time has since been declared again");
        }
        Entry.CriticalTime declared = (Entry.CriticalTime) earlier;
        try {
            TestTerms.declareCriticalTime(
                    ledger, new TestTerms.CriticalTimeInput(declared.availableHours(), declared.reason()));
        } catch (Refusal refusal) {
            throw Refusal.conflict(
                    "",
                    "The earlier critical time of " + Hours.exactText(Hours.toMillis(declared.availableHours()))
                            + " cannot be put back. "
                            + refusal.problems().get(0).message());
        }
    }

    /** An empty text clears a value, where null would keep it. */
    private static SettingsInput asTyped(TestSettings settings) {
        Acceleration model = settings.acceleration();
        return new SettingsInput(
                settings.name(),
                settings.requiredMtbfHours(),
                null,
                requireNonNullElse(settings.equipment(), ""),
                requireNonNullElse(settings.programme(), ""),
                requireNonNullElse(settings.contractReference(), ""),
                settings.timeZone(),
                settings.plan(),
                new SettingsInput.CapHours(settings.capHours()),
                settings.atCap().toString(),
                settings.longestGap().toMinutes(),
                new ExposureInput(
                        settings.measure().word(),
                        settings.requiredMtbf(),
                        null,
                        model != null ? model : ExposureInput.NO_ACCELERATION,
                        true),
                settings.conditionsOrNone(),
                CriteriaInput.of(settings.criteriaOrNone()));
    }
}
