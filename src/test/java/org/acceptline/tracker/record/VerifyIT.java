package org.acceptline.tracker.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.system.host.CommandFailure;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyIT {
    private static Client.Reply record;

    @TempDir
    Path folder;

    @BeforeAll
    static void sign() {
        Rig test = Lab.test(100, "'programme':'Why?','name':'Łódź \\'plotter\\' 🙂','equipment':'Plotter'")
                .ran(300.25, 150);
        test.correct(test.log(Rig.failure("B", 7, "'description':'Two\\nlines?','repairHours':0.5")), 1, "null")
                .created();
        record = test.client().get(test.sign() + ".json").expect(200);
    }

    @Test
    void changingOrRemovingAnyOneValueFails() throws IOException {
        JsonNode root = record.json();
        assertThat(alterEach(root, root)).isGreaterThan(150);
    }

    private int alterEach(JsonNode root, JsonNode node) throws IOException {
        int values = 0;
        if (node instanceof ObjectNode object) {
            for (Map.Entry<String, JsonNode> member : object.deepCopy().properties()) {
                object.remove(member.getKey());
                assertFails(root);
                object.set(member.getKey(), altered(member.getValue()));
                assertFails(root);
                object.set(member.getKey(), member.getValue());
                values += alterEach(root, member.getValue());
            }
            object.put("added", 1);
            assertFails(root);
            object.remove("added");
        } else if (node instanceof ArrayNode array) {
            for (int i = 0; i < array.size(); i++) {
                JsonNode element = array.set(i, altered(array.get(i)));
                assertFails(root);
                array.set(i, element);
                values += alterEach(root, element);
            }
        }
        return node.isValueNode() ? 1 : values;
    }

    private static JsonNode altered(JsonNode value) {
        if (value.isNumber()) {
            return DecimalNode.valueOf(value.decimalValue().add(new BigDecimal("1e-20")));
        }
        String text = value.asText();
        return value.isTextual()
                ? TextNode.valueOf(
                        text.equals(text.toUpperCase(Locale.ROOT)) ? text + " " : text.toUpperCase(Locale.ROOT))
                : IntNode.valueOf(7);
    }

    private void assertFails(JsonNode root) throws IOException {
        assertThat(refusal(root.toString().getBytes(UTF_8))).startsWith("NOT VERIFIED");
    }

    /** In UTF-8, half a surrogate pair becomes a question mark. */
    @ParameterizedTest
    @ValueSource(strings = {"Why", "lines"})
    void halfACharacterCannotStandInForAQuestionMark(String word) throws IOException {
        assertThat(refusal(record.text().replace(word + "?", word + "\\ud800").getBytes(UTF_8)))
                .contains("half a character");
    }

    @Test
    void spacingOrderAndEscapesDoNotMatter() throws IOException {
        byte[] rewritten = Client.JSON
                .writerWithDefaultPrettyPrinter()
                .with(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
                .with(com.fasterxml.jackson.core.json.JsonWriteFeature.ESCAPE_NON_ASCII)
                .writeValueAsBytes(Client.JSON.readValue(record.bytes(), Map.class));
        assertThat(Verifier.verify(file(rewritten), null)).startsWith("Verified");
    }

    @Test
    void aCutForeignOrDraftFileIsSaidToBeSo() throws IOException {
        assertThat(refusal(Arrays.copyOf(record.bytes(), record.bytes().length / 2)))
                .contains("cut short");
        assertThat(refusal("{\"log\":[1]}".getBytes(UTF_8))).contains("not an Acceptline record");
        assertThat(refusal("%PDF-1.7".getBytes(UTF_8))).contains("not an Acceptline JSON record");
        assertThat(refusal(new byte[0])).contains("not an Acceptline JSON record");
        assertThat(refusal(Lab.test(100).get("draft.json").bytes())).contains("not signed");
        ObjectNode shortened = (ObjectNode) record.json();
        shortened.withArray("log").remove(shortened.get("log").size() - 1);
        assertThat(refusal(shortened.toString().getBytes(UTF_8))).contains("lines, but");
    }

    @Test
    void aVerdictThatTheLogDoesNotGiveFailsEvenWithAGoodSignature() throws IOException {
        assertThat(refusal(resigned(head -> head.withObject("/result/figures").put("decidedAtFailures", 0))))
                .contains("but its log gives ACCEPT by the table at 300 h with 1");
    }

    @Test
    void anotherKeyFailsOnlyTheFingerprint() throws IOException {
        Path forged = file(resigned(head -> head.put("organisation", "Someone else")));
        assertThat(Verifier.verify(forged, null)).contains("Anyone can make a key");
        ServerProcess verify = ServerProcess.launch(
                Map.of(),
                "verify",
                forged.toString(),
                "--fingerprint",
                Lab.VIEWER.get("installation").ok().get("fingerprint").asText());
        assertThat(verify.exitCode()).isEqualTo(1);
        assertThat(verify.output()).contains("signed by another key");
        assertThatThrownBy(() -> Verifier.verify(forged, "4a89d061")).hasMessageContaining("all 64");
    }

    private static byte[] resigned(Consumer<ObjectNode> change) {
        ObjectNode head = (ObjectNode) record.json();
        JsonNode log = head.remove("log");
        KeyPair key = SigningKey.generate();
        head.put("publicKey", SigningKey.of(key.getPublic().getEncoded()).publicHex())
                .remove("signature");
        change.accept(head);
        return head.put("signature", SigningKey.sign(key.getPrivate().getEncoded(), CanonicalJson.of(head)))
                .set("log", log)
                .toString()
                .getBytes(UTF_8);
    }

    private String refusal(byte[] content) throws IOException {
        Path file = file(content);
        return Assertions.assertThrows(CommandFailure.class, () -> Verifier.verify(file, null))
                .getMessage();
    }

    private Path file(byte[] content) throws IOException {
        return Files.write(folder.resolve("record.json"), content);
    }
}
