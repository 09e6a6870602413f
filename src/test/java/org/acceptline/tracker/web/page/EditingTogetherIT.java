package org.acceptline.tracker.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.stream.Stream;
import org.acceptline.support.Client;
import org.acceptline.support.Forms;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EditingTogetherIT {
    private final Rig test = Lab.test(100).ran(50);
    private final long failure = test.log(Rig.failure("A", 5, "'description':'No output'"));

    private static Locator field(Page page, String name) {
        return page.locator("#correction-" + name);
    }

    private static void save(Page page) {
        Windows.press(page.locator("main"), "Save change");
    }

    private JsonNode stored() {
        return test.all("entries").get(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void twoPeopleEditOneFailure(boolean scripts) {
        String path = test.path() + "/entries/" + failure;
        try (Page first = Forms.phone(path, "manager", scripts);
                Page second = Forms.phone(path, "tester", scripts)) {
            field(second, "cause").fill("Cold joint");
            field(second, "correctiveAction").fill("Resoldered");
            field(second, "why").fill("Bench report");
            field(first, "classification").selectOption("independent");
            field(first, "cause").fill("Cracked <b>capacitor");
            field(first, "part").fill("C12");
            field(first, "why").fill("Teardown");
            save(first);
            Windows.sees(first.locator(".notice"), "Saved");

            save(second);
            Locator question = second.locator("fieldset.warnings");
            Windows.sees(question, "Theirs: Cracked <b>capacitor");
            Windows.sees(question, "Yours: Cold joint");
            if (scripts) {
                Windows.assertAccessible(second);
            }
            second.getByLabel("Yours: Cold joint").check();
            save(second);
            Windows.sees(second.locator(".notice"), "Saved");
        }
        assertThat(Stream.of("classification", "part", "cause", "correctiveAction", "description")
                        .map(name -> stored().path(name).asText()))
                .containsExactly("independent", "C12", "Cold joint", "Resoldered", "No output");
        test.assertIntact();
    }

    @Test
    void anEntryThatWasVoidedMeanwhileIsNotBroughtBackUnawares() {
        try (Page page = Forms.phone(test.path() + "/entries/4", "tester", true)) {
            field(page, "description").fill("Night shift");
            field(page, "why").fill("Left out");
            test.correct(4, 1, "null").created();
            save(page);
            Windows.sees(page.locator("#form-correction"), "manager has meanwhile voided this entry");
        }
        assertThat(test.hours()).isZero();
    }

    @Test
    void aFormThatNamesAnEarlierRevisionIsAskedAboutWhatDiffers() {
        test.correct(failure, 1, Rig.failure("A", 5, "'description':'Second'")).created();
        test.correct(failure, 2, Rig.failure("A", 5, "'description':'Third'")).created();
        Client.Reply reply = new Forms(test)
                .post(
                        "entries/" + failure + "/correction",
                        "correction",
                        "seen",
                        "1",
                        "why",
                        "Slip",
                        "unit",
                        "2",
                        "at",
                        "2024-01-01T05:00",
                        "description",
                        "Mine",
                        "keep-description",
                        "mine-2");
        assertThat(reply.expect(409).text()).contains("Theirs: Third", "Yours: Mine");
    }

    @Test
    void fillingInEmptyFindingsNeedsNoReasonButChangingThemDoes() {
        try (Page page = Forms.phone(test.path() + "/entries/" + failure, "tester", true)) {
            field(page, "cause").fill("Cold joint");
            save(page);
            Windows.sees(page.locator(".notice"), "Saved");
        }
        String known =
                "'description':'No output','cause':'Cold joint','part':'J4','repairHours':2,'correctiveAction':'Resoldered'";
        withNoReason(2, Rig.failure("A", 6, known)).refusal(422);
        withNoReason(2, Rig.failure("A", 5, known)).created();
        assertThat(withNoReason(3, Rig.failure("A", 5, known.replace("Cold", "Dry")))
                        .refusal(422))
                .startsWith("reason");
        withNoReason(3, "null").refusal(422);
        assertThat(stored().get("cause").asText()).isEqualTo("Cold joint");
    }

    private Client.Reply withNoReason(int revision, String entry) {
        return test.as(Lab.TESTER)
                .post("entries/" + failure + "/corrections", "{'revision':" + revision + ",'entry':" + entry + "}");
    }
}
