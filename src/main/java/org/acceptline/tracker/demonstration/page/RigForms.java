package org.acceptline.tracker.demonstration.page;

import io.vertx.core.http.HttpServerResponse;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Form;
import org.acceptline.tracker.demonstration.Ledger;

/** Carries out a form of the Rig tab or of a unit's page, and goes back there, to the same selection. */
@ApplicationScoped
class RigForms {
    /** The field in which a unit's page names itself. */
    private static final String UNIT_PAGE = "unitPage";

    /** Servers and proxies refuse an address that is much longer. */
    private static final int LONGEST_SELECTION = 2000;

    @Inject
    TestForms forms;

    @Inject
    RigTab rig;

    @Inject
    UnitPage unitPage;

    @Inject
    CurrentRequest current;

    <R extends Record> Response submit(long testId, Form form, Class<R> type, BiConsumer<Ledger, R> action) {
        if (form.checked(UNIT_PAGE)) {
            return submitOnPageOf(testId, Numbers.whole(UNIT_PAGE, form.value(UNIT_PAGE)), form, type, action);
        }
        return redirected(forms.submit(testId, form, rig, type, action), address -> address + selection(form));
    }

    <R extends Record> Response submitOnPageOf(
            long testId, long unitId, Form form, Class<R> type, BiConsumer<Ledger, R> action) {
        return redirected(
                forms.submit(testId, form, unitPage.of(unitId), type, action),
                address -> address.replace(TestTab.RIG.path(testId) + "?", UnitStatus.path(testId, unitId) + "?"));
    }

    private static String selection(Form form) {
        String ticked = form.id().equals(RigView.BAR) ? form.value(UnitSelection.FIELD) : "";
        try {
            String text = UnitSelection.text(UnitSelection.ids(ticked));
            return text.isEmpty() || text.length() > LONGEST_SELECTION ? "" : "&selected=" + text;
        } catch (Refusal unreadable) {
            // The form is stored by now, so its button had no use for the selection.
            return "";
        }
    }

    /** A form that was stored leads to its tab, with the query that asks for its notice. */
    private Response redirected(Response answer, UnaryOperator<String> change) {
        HttpServerResponse response = current.request().response();
        String address = response.headers().get("Location");
        if (address != null) {
            response.putHeader("Location", change.apply(address));
        }
        return answer;
    }
}
