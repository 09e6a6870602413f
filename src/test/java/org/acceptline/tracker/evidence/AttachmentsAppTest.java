package org.acceptline.tracker.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Photos;
import org.acceptline.support.Rig;
import org.acceptline.support.Waiting;
import org.acceptline.system.web.Http;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AttachmentsAppTest {
    private static final byte[] ABC = "abc".getBytes(UTF_8);
    /** From FIPS 180-2. */
    private static final String SHA_256_OF_ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private final Rig test = Lab.test(100).as(Lab.TESTER);

    private Client.Reply attach(long entryId, String name, byte[] file) {
        return test.client()
                .send("POST", test.path() + "/entries/" + entryId + "/attachments?fileName=" + Http.encode(name), file);
    }

    private Client.Reply roundTrip(String name, byte[] file) {
        return test.get("attachments/" + attach(1, name, file).created().get("id"))
                .expect(200);
    }

    @Test
    void tapsAtOnceStoreOneEntryWithTheHash() {
        long failure = test.log(Rig.failure("A", 5));

        assertThat(Set.copyOf(Waiting.together(
                        4, i -> attach(failure, "C:\\traces\\Łódź.csv", ABC).created())))
                .singleElement()
                .satisfies(stored -> assertThat(stored.get("sha256").asText()).isEqualTo(SHA_256_OF_ABC));
        attach(2, "Łódź.csv", ABC).created();

        assertThat(test.all("attachments")).hasSize(2);
        assertThat(test.get("attachments?entryId=" + failure).ok().findValuesAsText("fileName"))
                .containsExactly("Łódź.csv");
        assertThat(test.get("draft.json").text()).contains(SHA_256_OF_ABC, "\"formatVersion\" : 3");
        assertThat(test.client().get("/" + test.path() + "/log").expect(200).text())
                .contains("Attachment Łódź.csv to entry #2");
        test.assertIntact();
    }

    @Test
    void theLimitComesBackWholeAndAByteMoreIsRefused() {
        byte[] file = new byte[25 << 20];
        new Random(1).nextBytes(file);

        assertThat(Arrays.equals(roundTrip("trace.bin", file).bytes(), file)).isTrue();
        assertThat(attach(1, "more.bin", Arrays.copyOf(file, file.length + 1)).refusal(413))
                .contains("25 MB");
    }

    @Test
    void onlyWhatIsReallyARasterPictureShowsInline() {
        for (String page : List.of(
                "<html><script>alert(1)</script>", "<svg xmlns='http://www.w3.org/2000/svg' onload='alert(1)'/>")) {
            Client.Reply reply = roundTrip("a\"; b.png", page.getBytes(UTF_8));
            assertThat(reply.header("Content-Type")).isEqualTo("application/octet-stream");
            assertThat(reply.header("Content-Disposition"))
                    .isEqualTo("attachment; filename=\"a___b.png\"; filename*=UTF-8''a%22%3B%20b.png");
            assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
            assertThat(reply.response().headers().allValues("Content-Security-Policy"))
                    .anyMatch(policy -> policy.startsWith("sandbox"));
        }
        Client.Reply picture = roundTrip("page.html", Photos.quartered("png", 40, 20));
        assertThat(picture.header("Content-Type")).isEqualTo("image/png");
        assertThat(picture.header("Content-Disposition")).startsWith("inline");
        Client.Reply heic = roundTrip("a.heic", "\0\0\0\030ftypheic\0\0\0\0mif1heic".getBytes(UTF_8));
        assertThat(heic.header("Content-Type")).isEqualTo("image/heif");
        assertThat(heic.header("Content-Disposition")).startsWith("attachment");
    }

    @Test
    void whatIsRefusedLeavesNothing() throws Exception {
        byte[] file = "never stored".getBytes(UTF_8);
        long run = test.log(Rig.run("A", 0, 300));

        assertThat(attach(run, "a.txt", file).refusal(422)).contains("entryId", "kind run");
        attach(999, "a.txt", file).refusal(404);
        assertThat(attach(1, "", file).refusal(422)).contains("fileName");
        assertThat(attach(1, "a.txt", new byte[0]).refusal(422)).contains("empty");
        test.get("attachments/" + run).refusal(404);
        test.as(Lab.MANAGER).sign();
        assertThat(attach(1, "a.txt", file).refusal(409)).contains("signed");
        assertThat(Lab.sql("select number from attachment_piece where content = 'never stored'"))
                .isEmpty();
    }

    @Test
    void aTesterWithdrawsTheirOwnWithAReason() {
        String mine = "attachments/" + attach(1, "wrong.txt", ABC).created().get("id");
        String theirs = "attachments/"
                + Lab.MANAGER
                        .send("POST", test.path() + "/entries/1/attachments?fileName=b.txt", ABC)
                        .created()
                        .get("id");

        test.post(theirs + "/withdrawal", "{'reason':'Mine now'}").refusal(403);
        assertThat(test.post(mine + "/withdrawal", "{}").refusal(422)).contains("reason");
        test.post(mine + "/withdrawal", "{'reason':'Another unit'}").created();

        assertThat(test.get(mine).refusal(404)).contains("withdrawn by tester: Another unit");
        assertThat(test.get(theirs).text()).isEqualTo("abc");
        assertThat(test.get("draft.csv").text()).contains("Voided. It said: File: wrong.txt", "Another unit");
        test.assertIntact();
    }

    @Test
    void anUploadThatStallsHoldsNobodyUp() throws IOException {
        URI server = URI.create(Lab.SERVER.address());
        try (Socket slow = new Socket(server.getHost(), server.getPort())) {
            slow.getOutputStream()
                    .write(("POST /api/v1/" + test.path()
                                    + "/entries/1/attachments?fileName=a.txt HTTP/1.1\r\nHost: lab\r\n"
                                    + "Authorization: "
                                    + test.client().headers().get("Authorization")
                                    + "\r\nConnection: close\r\nContent-Length: 3\r\n\r\nab")
                            .getBytes(UTF_8));
            assertThat(test.ran(10).hours()).isEqualTo(10);
            slow.getOutputStream().write('c');
            assertThat(new String(slow.getInputStream().readAllBytes(), UTF_8)).contains("201", SHA_256_OF_ABC);
        }
    }
}
