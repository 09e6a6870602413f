package org.acceptline.tracker.notification;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.Multipart;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.support.Client;
import org.acceptline.support.Cluster;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.Waiting;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.subethamail.wiser.WiserMessage;

/** What a programme's receivers get besides changes of verdict, with two servers. */
class ProgrammeMailIT {
    private static final String DOMAIN = "@customer.example";

    private final List<Long> receivers = new ArrayList<>();

    private void receiver(String name, String programme, boolean weekly) {
        receivers.add(Cluster.ADMIN
                .post(
                        "receivers",
                        "{'address':'" + name + DOMAIN + "','programme':'" + programme + "','weekly':" + weekly + "}")
                .created()
                .get("id")
                .asLong());
    }

    private static List<WiserMessage> mailOf(String name) {
        return Cluster.MAIL.getMessages().stream()
                .filter(mail -> mail.getEnvelopeReceiver().equals(name + DOMAIN))
                .toList();
    }

    private static List<String> queuedFor(String name) {
        return Cluster.ADMIN
                .get("receivers/deliveries")
                .ok()
                .get("items")
                .valueStream()
                .filter(one -> one.get("address").asText().equals(name + DOMAIN))
                .map(one -> one.get("state").asText())
                .toList();
    }

    @AfterEach
    void leaveNothingForOtherTests() {
        receivers.forEach(id ->
                Cluster.ADMIN.send("DELETE", "receivers/" + id, new byte[0]).ok());
        Cluster.MAIL.getMessages().removeIf(mail -> mail.getEnvelopeReceiver().endsWith(DOMAIN));
    }

    @Test
    void theOpenTestsAreMailedOnceAWeekEvenAfterWeeksOfDowntime() throws Exception {
        Rig.create(Cluster.ADMIN, 100, "'name':'Open lot','programme':'Weekly'").ran(120, 50);
        Rig.create(Cluster.ADMIN, 100, "'name':'Signed lot','programme':'Weekly'")
                .ran(300)
                .sign();
        Rig.create(Cluster.ADMIN, 100, "'name':'Foreign lot','programme':'Elsewhere'");
        assertThat(Cluster.ADMIN
                        .post("receivers", "{'address':'http://127.0.0.1/hook','weekly':true}")
                        .refusal(422))
                .contains("only to an e-mail address");
        receiver("quiet", "Weekly", false);
        receiver("buyer", "Weekly", true);
        Waiting.until("the first week", () -> queuedFor("buyer").contains("sent"));

        var mail = mailOf("buyer").get(0).getMimeMessage();
        assertThat(mail.getSubject()).startsWith("[Acceptline] Weekly status of Weekly");
        Multipart parts = (Multipart) mail.getContent();
        assertThat(parts.getCount()).isEqualTo(2);
        assertThat(parts.getBodyPart(0).getContent().toString())
                .contains("Open lot: Continue, at 120 h with 1 counted failure. One open failure.")
                .doesNotContain("Signed lot", "Foreign lot");
        try (PDDocument pdf =
                Loader.loadPDF(parts.getBodyPart(1).getInputStream().readAllBytes())) {
            assertThat(new PDFTextStripper().getText(pdf)).contains("Open lot", "Open failures: 1");
        }

        // A new receiver makes both servers look at once.
        Lab.sql("several", "update receiver set status_week = status_week - 21");
        receiver("second", "Weekly", true);
        Waiting.until("the next week", () -> queuedFor("second").contains("sent"));
        receiver("third", "Weekly", true);
        Waiting.until(
                "one more look",
                () -> queuedFor("third").contains("sent") && !queuedFor("buyer").contains("waiting"));
        assertThat(Stream.of("buyer", "second", "third", "quiet")
                        .map(name -> queuedFor(name).size()))
                .containsExactly(2, 1, 1, 0);
        assertThat(Lab.sql("several", "select name from outbox_file")).isEmpty();
    }

    @Test
    void aDissentAndItsWithdrawalAreToldAndAPlainCountersignatureIsNot() throws Exception {
        Rig test = Rig.create(Cluster.ADMIN, 100, "'name':'Lot 5','programme':'Disputed'")
                .ran(300);
        String statements = test.sign() + "/witnesses";
        receiver("disputed", "Disputed", false);
        receiver("bystander", "Undisputed", false);
        String password = "'password':'" + Lab.PASSWORD + "'";
        Cluster.ADMIN
                .post("users", "{'username':'inspector','role':'viewer'," + password + "}")
                .created();
        Rig seen = test.as(Client.signedIn(Cluster.ADMIN.address(), "inspector", Lab.PASSWORD));
        for (String stance : List.of("'countersign'", "'dissent','reason':'The chamber was cold'", "'countersign'")) {
            seen.post(statements, "{'stance':" + stance + "," + password + "}").created();
        }

        Waiting.until("both messages", () -> queuedFor("disputed").equals(List.of("sent", "sent")));
        var first = mailOf("disputed").get(0).getMimeMessage();
        assertThat(first.getSubject()).isEqualTo("[Acceptline] Dissent: Lot 5");
        assertThat(first.getContent().toString())
                .contains("inspector dissents from record AR-", "The chamber was cold");
        assertThat(mailOf("disputed").get(1).getMimeMessage().getSubject())
                .isEqualTo("[Acceptline] Dissent withdrawn: Lot 5");
        assertThat(queuedFor("bystander")).isEmpty();
    }

    @Test
    void theOldProgrammeIsToldOfAMoveButNotWhereTo() throws Exception {
        Rig test = Rig.create(Cluster.ADMIN, 100, "'name':'Lot 4','programme':'Former'");
        receiver("former", "Former", false);
        receiver("rival", "Rival", false);
        test.post("settings", "{'reason':'Sold to Rival','settings':{'programme':'Rival','name':'Rival lot 1'}}")
                .created();
        Waiting.until("the message", () -> queuedFor("former").contains("sent"));
        assertThat(mailOf("former").get(0).getMimeMessage().getSubject())
                .isEqualTo("[Acceptline] Moved out of Former: Lot 4");
        assertThat(Lab.sql("several", "select message from outbox where receiver_id = " + receivers.get(0)))
                .singleElement()
                .asString()
                .doesNotContain("Rival");
        assertThat(queuedFor("rival")).isEmpty();
    }
}
