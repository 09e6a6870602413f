package org.acceptline.tracker.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.acceptline.support.Client;
import org.acceptline.support.Zips;
import org.acceptline.system.host.CommandFailure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sample has a photo, a withdrawn file, a dismissed drift proposal, a dissent and a countersignature. */
class RecordZipTest {
    private static final Path SAMPLE = Path.of("src/test/resources/formats/record-3-evidence.zip");
    private static final String JSON = "AR-000002.json";
    private static final String PHOTO = "attachments/7-joint_1.jpg";

    @TempDir
    Path folder;

    private String verify(byte[] file) throws IOException {
        try {
            return Verifier.verify(Files.write(folder.resolve("record"), file), null);
        } catch (CommandFailure failure) {
            return failure.getMessage();
        }
    }

    private String verifyZip(Consumer<Map<String, byte[]>> change) throws IOException {
        return verify(Zips.changed(Files.readAllBytes(SAMPLE), change));
    }

    private static ObjectNode json() throws IOException {
        return (ObjectNode)
                Client.JSON.readTree(Zips.unzip(Files.readAllBytes(SAMPLE)).get(JSON));
    }

    private String verifyWitnesses(Consumer<ArrayNode> change) throws IOException {
        ObjectNode record = json();
        change.accept(record.withArray("witnesses"));
        return verify(record.toString().getBytes(UTF_8));
    }

    @Test
    void theSampleVerifiesAsItIsRepackedAndWithoutItsFiles() throws IOException {
        assertThat(verify(Files.readAllBytes(SAMPLE)))
                .startsWith("Verified")
                .contains("1 file, matching", "DISSENT", "Countersigned", "Drift proposals that were dismissed: 1");
        assertThat(verifyZip(files -> files.put("attachments/", new byte[0]))).startsWith("Verified");
        assertThat(verifyWitnesses(all -> {})).startsWith("Verified").contains("1 file in the log, not checked");
    }

    @Test
    void aChangedMissingOrExtraFileIsNamed() throws IOException {
        assertThat(verifyZip(files -> files.get(PHOTO)[200] ^= 1))
                .startsWith("NOT VERIFIED. " + PHOTO + " was changed");
        assertThat(verifyZip(files -> files.put("attachments/7-joint_1.html", files.remove(PHOTO))))
                .startsWith("NOT VERIFIED")
                .contains("attachments/7-joint_1.html is extra", PHOTO + " is missing");
        assertThat(verifyZip(files -> files.put("AR-000003.json", files.get(JSON))))
                .contains("AR-000003.json is extra");
        assertThat(verifyZip(files -> files.remove(JSON))).contains("no JSON record");
        assertThat(verify(Arrays.copyOf(Files.readAllBytes(SAMPLE), 3000))).contains("cut short");
    }

    @Test
    void aStatementCannotBeChangedMovedOrDroppedFromBeforeAnother() throws IOException {
        for (Map.Entry<String, JsonNode> member : json().at("/witnesses/0").properties()) {
            assertThat(verifyWitnesses(all -> ((ObjectNode) all.get(0)).put(member.getKey(), "countersign")))
                    .startsWith("NOT VERIFIED. Witness statement 1");
        }
        assertThat(verifyWitnesses(all -> all.remove(0))).contains("statement 1 is missing");
        assertThat(verifyWitnesses(ArrayNode::removeAll)).startsWith("NOT VERIFIED");
        ObjectNode other =
                (ObjectNode) Client.JSON.readTree(Files.readAllBytes(SAMPLE.resolveSibling("record-2.json")));
        assertThat(verify(other.set("witnesses", json().get("witnesses"))
                        .toString()
                        .getBytes(UTF_8)))
                .startsWith("NOT VERIFIED. Witness statement 1");
    }

    @Test
    void aStatementOnAnotherRecordOfTheSameKeyIsRefused() throws IOException {
        ObjectNode record = json();
        RecordFile.Envelope another = new RecordFile.Envelope(record, "0".repeat(128), record.get("witnesses"));

        assertThatThrownBy(() -> WitnessStatement.checked(
                        another, new SigningKey(record.get("publicKey").asText())))
                .hasMessageContaining("about another record");
    }

    @Test
    void theLatestStatementCanBeDroppedUnnoticedAsTheManualSays() throws IOException {
        assertThat(verifyWitnesses(all -> all.remove(1))).startsWith("Verified").doesNotContain("Countersigned");
    }

    @Test
    void thePageRefusesWhatWouldFillTheServersMemory() throws IOException {
        String many = "[" + "[],".repeat(300_000) + "1]";
        for (String json : List.of("{\"a\":" + many + "}", "{\"log\":[" + many + "]}", "{" + " ".repeat(65 << 20))) {
            Path bomb = Files.write(
                    folder.resolve("bomb"),
                    Zips.changed(Files.readAllBytes(SAMPLE), files -> files.put(JSON, json.getBytes(UTF_8))));
            assertThatThrownBy(() -> DroppedRecords.verify(bomb)).hasMessageContaining("too large");
        }
        Path longLog = Files.writeString(folder.resolve("long"), "{\"log\":" + many + "}");
        assertThatThrownBy(() -> DroppedRecords.verify(longLog)).hasMessageContaining("not an Acceptline record");
    }
}
