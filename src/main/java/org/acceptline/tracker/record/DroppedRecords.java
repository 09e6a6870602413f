package org.acceptline.tracker.record;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.acceptline.core.input.Refusal;
import org.acceptline.system.web.Headroom;
import org.acceptline.system.web.Limits;
import org.apache.commons.io.input.BoundedInputStream;

/** Verifies a file inside the server, whose memory others need: alone, and only if it is of a size to fit. */
public final class DroppedRecords {
    /** A record's head, or one line of its log, is read whole. */
    private static final int MOST_TOKENS_AT_ONCE = 500_000;

    private static final JsonFactory JSON = new JsonFactory();

    private DroppedRecords() {}

    public static Verified verify(Path file) {
        if (isTooLarge(file)) {
            throw Refusal.tooLarge(
                    "",
                    "This record is too large to verify on this page. Use the command: java -jar acceptline.jar verify FILE");
        }
        return Headroom.holding(Headroom.ALL, () -> Verifier.examine(file, null));
    }

    private static boolean isTooLarge(Path file) {
        try (GivenRecord given = new GivenRecord(file);
                BoundedInputStream json = BoundedInputStream.builder()
                        .setInputStream(given.json())
                        .setMaxCount(Limits.FILES_BYTES + 1L)
                        .get()) {
            return hasLargePart(json) || json.getCount() > Limits.FILES_BYTES;
        } catch (IOException | IllegalArgumentException unreadable) {
            // The verifier gets no further than this did, and says what is wrong.
            return false;
        }
    }

    private static boolean hasLargePart(InputStream json) throws IOException {
        try (JsonParser parser = JSON.createParser(json)) {
            return hasLargePart(parser);
        } catch (JsonProcessingException cutOrNotJson) {
            return false;
        }
    }

    private static boolean hasLargePart(JsonParser parser) throws IOException {
        int inHead = 0;
        int inLine = 0;
        boolean inLog = false;
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            JsonStreamContext place = parser.getParsingContext();
            if (place.getNestingDepth() <= 1) {
                inLog = false;
            } else if (place.getNestingDepth() == 2 && place.inArray()) {
                inLog = "log".equals(place.getParent().getCurrentName());
                inLine = 0;
            }
            if ((inLog ? ++inLine : ++inHead) > MOST_TOKENS_AT_ONCE) {
                return true;
            }
        }
        return false;
    }
}
