package org.acceptline.tracker.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Windows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WitnessesIT {
    private static final String PASSWORD = "'password':'" + Lab.PASSWORD + "'";

    private final String programme = "Witnessed-" + UUID.randomUUID();

    // A serial that no rejected test shares, which leaves the record with no sections.
    private final Rig test = Lab.test(100, "'units':['Witnessed'],'programme':'" + programme + "'");
    private final String record = signed();

    @TempDir
    Path folder;

    private String signed() {
        test.log(Rig.run("Witnessed", 0, 300), Rig.failure("Witnessed", 150));
        return test.sign();
    }

    private Client.Reply state(Client witness, String members) {
        return test.as(witness).post(record + "/witnesses", "{" + members + "}");
    }

    @Test
    void statementsTravelWithEveryFormatAndLeaveTheSignedJsonAlone() throws IOException {
        byte[] signed = Lab.VIEWER.get(record + ".json").bytes();
        state(Lab.VIEWER, "'stance':'dissent','reason':'The chamber was cold'," + PASSWORD)
                .created();
        state(Lab.TESTER, "'stance':'countersign'," + PASSWORD).created();

        assertThat(new String(signed, UTF_8)).contains("\"formatVersion\" : 2").doesNotContain("witnesses", "sections");
        assertThat(Lab.VIEWER.get(record + ".json?asSigned=true").bytes()).isEqualTo(signed);
        for (String format : List.of(".json", ".zip")) {
            assertThat(Verifier.verify(
                            Files.write(
                                    folder.resolve("record"),
                                    Lab.VIEWER.get(record + format).bytes()),
                            null))
                    .containsPattern("DISSENT: +by viewer at .*: The chamber was cold\nCountersigned: +by tester");
        }
        assertThat(Exports.pdfPages(Lab.VIEWER.get(record + ".pdf")).get(0)).contains("Dissent by viewer");
        assertThat(Exports.pdfText(Lab.VIEWER.get(record + ".pdf")))
                .contains("The chamber was cold", "Countersigned tester");
        assertThat(Exports.cells(Lab.VIEWER.get(record + ".xlsx"), "Record"))
                .contains("STRING Dissent", "STRING Countersigned");
        test.assertIntact();
    }

    @Test
    void aStatementNeedsAnotherPersonTheirPasswordAndARecordThatStands() throws IOException {
        assertThat(state(Lab.MANAGER, "'stance':'countersign'," + PASSWORD).refusal(403))
                .contains("You signed");
        assertThat(state(Lab.VIEWER, "'stance':'countersign','password':'not this one'")
                        .refusal(403))
                .contains("password");
        assertThat(state(Lab.VIEWER, "'stance':'dissent'," + PASSWORD).refusal(422))
                .contains("reason");
        Lab.test(100)
                .post(record + "/witnesses", "{'stance':'countersign'," + PASSWORD + "}")
                .refusal(404);
        state(Lab.VIEWER, "'stance':'dissent','reason':'No data yet'," + PASSWORD)
                .created();
        state(Lab.VIEWER, "'stance':'countersign'," + PASSWORD).created();
        assertThat(state(Lab.VIEWER, "'stance':'countersign'," + PASSWORD).refusal(409))
                .contains("already");
        test.post("reopening", "{'reason':'One more run'}").created();

        assertThat(state(Lab.TESTER, "'stance':'countersign'," + PASSWORD).refusal(409))
                .contains("superseded");
        assertThat(test.get(record + "/witnesses").ok().findValuesAsText("stance"))
                .containsExactly("dissent", "countersign");
        assertThat(Exports.pdfText(Lab.VIEWER.get(record + ".pdf")))
                .contains("No data yet")
                .doesNotContain("Dissent by");
    }

    @Test
    void aDissentNeedsAttentionUntilItIsWithdrawn() {
        assertThat(attention()).isEmpty();
        state(Lab.VIEWER, "'stance':'dissent','reason':'The chamber was cold'," + PASSWORD)
                .created();
        state(Lab.TESTER, "'stance':'countersign'," + PASSWORD).created();
        assertThat(attention()).containsExactly("[\"Dissent by viewer\"]");
        try (Page page = Windows.at("/?programme=" + programme, "manager")) {
            Windows.sees(page.locator("#tests .decided"), "Signed: Accepted, with dissent");
            assertThat(page.locator("#tests .badge.accept").count()).isZero();
        }

        state(Lab.VIEWER, "'stance':'countersign'," + PASSWORD).created();
        assertThat(attention()).isEmpty();
    }

    private List<String> attention() {
        return Lab.VIEWER
                .get("dashboard?state=attention&programme=" + programme)
                .ok()
                .get("items")
                .valueStream()
                .map(row -> row.get("attention").toString())
                .toList();
    }

    @Test
    void signingAgainDoesNotBuryADissent() throws IOException {
        state(Lab.VIEWER, "'stance':'dissent','reason':'The chamber was cold'," + PASSWORD)
                .created();
        assertThat(Exports.pdfText(test.get("status.pdf"))).contains("viewer dissented from the record");
        test.post("reopening", "{'reason':'A typo'}").created();
        String again = test.sign();
        assertThat(Verifier.verify(
                        Files.write(
                                folder.resolve("record"),
                                Lab.VIEWER.get(again + ".json").bytes()),
                        null))
                .containsPattern("Earlier dissent: .*The chamber was cold");
        assertThat(Exports.pdfText(Lab.VIEWER.get(again + ".pdf")))
                .contains("Dissents from earlier records", "The chamber was cold");
    }
}
