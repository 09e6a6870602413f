package org.acceptline.tracker.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.acceptline.support.Client;
import org.acceptline.support.Exports;
import org.acceptline.support.Lab;
import org.acceptline.support.Photos;
import org.acceptline.support.Rig;
import org.acceptline.support.Zips;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@QuarkusTest
class DocumentsAppTest {
    @TempDir
    Path folder;

    /** The sides of each picture in a PDF. */
    private static List<String> pictures(Client.Reply reply) throws IOException {
        List<String> found = new ArrayList<>();
        try (PDDocument pdf = Loader.loadPDF(reply.expect(200).bytes())) {
            for (PDPage page : pdf.getPages()) {
                for (COSName name : page.getResources().getXObjectNames()) {
                    if (page.getResources().getXObject(name) instanceof PDImageXObject image) {
                        found.add(image.getWidth() + "x" + image.getHeight());
                    }
                }
            }
        }
        return found;
    }

    @Test
    void theLogoAndEveryPictureAreInThePdfAndOtherFilesAreListed() throws IOException {
        Rig test = Lab.test(100);
        String attachments = test.path() + "/entries/2/attachments?fileName=";
        List<String> sides = new ArrayList<>(List.of("600x150"));
        for (int width = 101; width <= 113; width++) {
            Lab.TESTER
                    .send("POST", attachments + "image.png", Photos.quartered("png", width, 50))
                    .created();
            sides.add(width + "x50");
        }
        Lab.TESTER
                .send("POST", attachments + "broken.png", Arrays.copyOf(Photos.quartered("png", 90, 50), 60))
                .created();
        assertThat(Lab.ADMIN
                        .send("PUT", "installation/logo", "<svg/>".getBytes(UTF_8))
                        .refusal(422))
                .contains("logo", "PNG");
        Lab.ADMIN
                .send("PUT", "installation/logo", Photos.quartered("png", 1200, 300))
                .ok();
        try {
            Client.Reply pdf = test.get("draft.pdf");
            assertThat(pictures(pdf)).containsExactlyInAnyOrderElementsOf(sides);
            assertThat(Exports.pdfText(pdf))
                    .contains("broken.png, 60 bytes", "Unit A")
                    .containsOnlyOnce("End of record");
            Client.Reply workbook = test.get("draft.xlsx");
            assertThat(Zips.unzip(workbook.bytes()).keySet()).anyMatch(part -> part.startsWith("xl/media/"));
            assertThat(Exports.cells(workbook, "Attachments")).contains("STRING broken.png", "NUMBER 60");
        } finally {
            Lab.ADMIN.send("DELETE", "installation/logo", new byte[0]).expect(204);
        }
        Lab.VIEWER.get("installation/logo").refusal(404);
    }

    @Test
    void driftProposalsThatWereNotCountedAreFrozenInTheRecord() throws Exception {
        Rig test = Lab.test(100).ran(300);
        byte[] series = """
                time,w1,w2,P1_11,P1_12,P1_22,P2_11,P2_21,P2_22
                2024-01-01 02:00,0,0.85,0.75,-0.08,0.3,0.6,0,0.06
                """.getBytes(UTF_8);
        String upload = test.path() + "/drift-checks/imports?name=Bias&threshold=1&unit=";
        String open = "select open_proposals from demonstration where id = " + test.id();
        JsonNode first = Lab.TESTER.send("POST", upload + "A", series).created();
        Lab.TESTER.send("POST", upload + "A", series).created();
        Lab.TESTER.send("POST", upload + "B", series).created();
        assertThat(Lab.sql(open)).containsExactly("2");
        test.post("drift-checks/" + first.get("id") + "/detections/1/dismissal", "{'reason':'The rig was being moved'}")
                .created();
        assertThat(Lab.sql(open)).containsExactly("1");
        String record = test.sign();

        Client.Reply json = Lab.VIEWER.get(record + ".json");
        assertThat(json.ok().get("formatVersion").asInt()).isEqualTo(3);
        assertThat(Verifier.verify(Files.write(folder.resolve("record.json"), json.bytes()), null))
                .contains("Drift proposals that were dismissed: 1", "Drift proposals that were not answered: 1");
        assertThat(Exports.pdfText(Lab.VIEWER.get(record + ".pdf")))
                .contains("Dismissed by manager", "The rig was being moved");
        assertThat(Exports.cells(Lab.VIEWER.get(record + ".xlsx"), "Notes"))
                .anyMatch(cell -> cell.endsWith("being moved"));
    }
}
