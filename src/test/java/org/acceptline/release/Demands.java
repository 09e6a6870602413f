package org.acceptline.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.acceptline.support.Client;

/**
 * The fields that the releases demanded, though their documents did not say so. To say so now is no break. A line is a route and
 * a field, and belongs in the file only if {@link ReleasedApiIT} finds it demanded when it is run on the release's own jar.
 */
final class Demands {
    private final List<String> lines = Files.readAllLines(Path.of("src/test/resources/formats/demanded.txt"));
    private final Set<String> untried = new TreeSet<>(lines);

    Demands() throws IOException {}

    /** As {@link DescriptionBreaks} would word them. */
    List<String> asBreaks() {
        return lines.stream()
                .map(line -> line.replace(" $", " request application/json $") + " is newly required")
                .toList();
    }

    /** Sends a request without each of its route's fields in turn. */
    void tryWithout(String route, String json, Function<String, Client.Reply> send) {
        for (String line : lines.stream()
                .filter(one -> one.startsWith(route + " ") && untried.contains(one))
                .toList()) {
            JsonNode body = Client.parse(json);
            if ((body.isArray() ? body.get(0) : body) instanceof ObjectNode fields
                    && fields.remove(line.substring(line.lastIndexOf('.') + 1)) != null) {
                assertThat(send.apply(body.toString()).status())
                        .as("without %s", line)
                        .isIn(403, 422);
                untried.remove(line);
            }
        }
    }

    Set<String> untried() {
        return untried;
    }
}
