package org.acceptline.tracker.web.page.rig;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.util.Set;
import java.util.function.BiConsumer;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.web.page.TabWithForms;
import org.acceptline.tracker.web.page.TestForms;

/** Carries out a form of the Rig tab or of a unit's page, and goes back there, to the same selection. */
@ApplicationScoped
class RigForms {
    /** The field in which a unit's page names itself. */
    static final String UNIT_PAGE = "unitPage";

    private static final Set<String> OF_ONE_UNIT = Set.of("hours", "failure");

    /** Servers and proxies refuse an address that is much longer. */
    private static final int LONGEST_SELECTION = 2000;

    @Inject
    TestForms forms;

    @Inject
    RigTab rig;

    @Inject
    UnitPage unitPage;

    <R extends Record> Response submit(long testId, Form form, Class<R> type, BiConsumer<Ledger, R> action) {
        if (form.checked(UNIT_PAGE)) {
            return submitOnPageOf(testId, Numbers.whole(UNIT_PAGE, form.value(UNIT_PAGE)), form, type, action);
        }
        if (OF_ONE_UNIT.contains(form.id())) {
            return submitFromAKeptCopy(testId, form, type, action);
        }
        return forms.submit(
                testId,
                form,
                forms.backTo(testId, rig, form).with(selection(form)),
                type,
                action,
                refused -> rig.page(testId, refused));
    }

    /** A device can keep a copy of the Rig tab from when it had these forms. A question about one is put on its unit's page. */
    private <R extends Record> Response submitFromAKeptCopy(
            long testId, Form form, Class<R> type, BiConsumer<Ledger, R> action) {
        return forms.submit(
                testId, form, new TestForms.Back(rig.path(testId), TestForms.ELSEWHERE, ""), type, action, refused -> {
                    String unit = refused.value(UnitSelection.FIELD);
                    boolean known = unit.matches("\\d{1,18}")
                            && Demonstration.withId(testId)
                                    .units()
                                    .find(Long.parseLong(unit))
                                    .isPresent();
                    return (known ? unitPage.of(Long.parseLong(unit)) : rig).page(testId, refused);
                });
    }

    <R extends Record> Response submitOnPageOf(
            long testId, long unitId, Form form, Class<R> type, BiConsumer<Ledger, R> action) {
        return forms.submit(testId, form, unitPage.of(unitId), type, action);
    }

    /** For a form that may be gone once it is stored, so that the page shows its notice. */
    <R extends Record> Response submitLastOnPageOf(
            long testId, long unitId, Form form, Class<R> type, BiConsumer<Ledger, R> action) {
        TabWithForms page = unitPage.of(unitId);
        return forms.submit(
                testId,
                form,
                new TestForms.Back(page.path(testId), TestForms.ELSEWHERE, ""),
                type,
                action,
                refused -> page.page(testId, refused));
    }

    private static String selection(Form form) {
        return selection(form.id().equals(RigView.BAR) ? form.value(UnitSelection.FIELD) : "");
    }

    /** The part of a query that selects these units again. */
    static String selection(String ticked) {
        try {
            String text = UnitSelection.text(UnitSelection.ids(ticked));
            return text.isEmpty() || text.length() > LONGEST_SELECTION ? "" : "&selected=" + text;
        } catch (Refusal unreadable) {
            // A button that needs the selection refuses it itself.
            return "";
        }
    }
}
