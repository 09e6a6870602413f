package org.acceptline.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One test, through the API. Times are hours after {@link #START}. */
public record Rig(Client client, long id) {
    public static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    public static Rig create(Client client, int requiredHours, String more) {
        return create(client, "'requiredMtbfHours':" + requiredHours + (more.isEmpty() ? "" : "," + more));
    }

    /** A test with units A and B, whose requirement is among {@code members}. */
    public static Rig create(Client client, String members) {
        ObjectNode request = (ObjectNode) Client.parse("{'name':'A test','units':['A','B']}");
        request.setAll((ObjectNode) Client.parse("{" + members + "}"));
        return new Rig(
                client,
                client.post("tests", request.toString()).created().get("id").asLong());
    }

    public static Instant at(double hours) {
        return START.plusMillis(Math.round(hours * 3_600_000));
    }

    public static String run(String unit, double from, double to) {
        return "{'kind':'run','unit':'" + unit + "','start':'" + at(from) + "','end':'" + at(to) + "'}";
    }

    public static String failure(String unit, double hour) {
        return failure(unit, hour, "'classification':'independent'");
    }

    public static String failure(String unit, double hour, String more) {
        return "{'kind':'failure','unit':'" + unit + "','at':'" + at(hour) + "'" + (more.isEmpty() ? "" : "," + more)
                + "}";
    }

    public Rig as(Client other) {
        return new Rig(other, id);
    }

    public String path() {
        return "tests/" + id;
    }

    public Client.Reply get(String below) {
        return client.get(path() + "/" + below);
    }

    public Client.Reply post(String below, String json) {
        return client.post(path() + "/" + below, json);
    }

    public Client.Reply tryLog(String... entries) {
        return post("entries", "[" + String.join(",", entries) + "]");
    }

    /** Logs the entries and gives the id of the first. */
    public long log(String... entries) {
        return tryLog(entries).created().get("ids").get(0).asLong();
    }

    /** One run of unit A from hour 0, with failures in it. */
    public Rig ran(double hours, double... failures) {
        log(Stream.concat(Stream.of(run("A", 0, hours)), Arrays.stream(failures).mapToObj(hour -> failure("A", hour)))
                .toArray(String[]::new));
        return this;
    }

    public Client.Reply correct(long entry, int revision, String replacement) {
        return post(
                "entries/" + entry + "/corrections",
                "{'revision':" + revision + ",'reason':'Typed wrongly','entry':" + replacement + "}");
    }

    public JsonNode verdict() {
        return get("verdict").ok();
    }

    /** Checks the hash chain, and that the stored verdict is the one that a replay gives. */
    public void assertIntact() {
        JsonNode finding = post("checks", "{}").json();
        assertThat(finding.path("intact").asBoolean()).as(finding::toString).isTrue();
    }

    public double hours() {
        return verdict().get("hours").asDouble();
    }

    public int failures() {
        return verdict().get("failures").asInt();
    }

    public List<String> warnings() {
        return verdict().get("warnings").findValuesAsText("code");
    }

    /** Every item of a list, over all its pages. */
    public List<JsonNode> all(String list) {
        List<JsonNode> items = new ArrayList<>();
        String cursor = "";
        while (cursor != null) {
            JsonNode page = get(list + "?cursor=" + cursor).ok();
            page.get("items").forEach(items::add);
            cursor = page.get("next").textValue();
        }
        return items;
    }

    public Client.Reply trySign(String more) {
        return post("records", "{'password':'" + Lab.PASSWORD + "'" + (more.isEmpty() ? "" : "," + more) + "}");
    }

    /** Signs, and gives the record's path less its ending. */
    public String sign() {
        return "records/" + trySign("'remarks':'Witnessed'").created().get("id");
    }

    public Client.Reply upload(String query, byte[] file) {
        return client.send("POST", path() + "/imports?" + query, file);
    }

    public Client.Reply upload(String query, String file) {
        return upload(query, file.getBytes(UTF_8));
    }

    /** The runs and failures without their ids and authors, in a fixed order. */
    public List<String> contents() {
        List<JsonNode> entries = all("entries");
        Map<Long, String> instants = entries.stream()
                .collect(toMap(
                        entry -> entry.get("id").asLong(),
                        entry -> entry.path("at").asText()));
        return entries.stream()
                .map(entry -> {
                    ObjectNode fields =
                            ((ObjectNode) entry).without(List.of("id", "revision", "author", "recordedAt", "voided"));
                    return (fields.has("causedBy")
                                    ? fields.put(
                                            "causedBy",
                                            instants.get(fields.get("causedBy").asLong()))
                                    : fields)
                            .toString();
                })
                .sorted()
                .toList();
    }

    /** Presses a timer's button for all units, or as {@code more} (further JSON members) says. */
    public Client.Reply press(String action, Instant at, String more) {
        return post(
                "timers", "{'action':'" + action + "','at':'" + at + "'" + (more.isEmpty() ? "" : "," + more) + "}");
    }

    public static String failure(String unit, Instant at, String more) {
        return failure(unit, Duration.between(START, at).toMillis() / 3_600_000.0, more);
    }

    /** Each change of verdict, as "CONTINUE>REJECT by manager". */
    public List<String> history() {
        return all("verdict-history").stream()
                .map(change -> change.get("from").asText() + ">"
                        + change.get("to").asText() + " by " + change.get("by").asText())
                .toList();
    }

    /** The message of the warning with this code; empty if it does not stand. */
    public String warning(String code) {
        return verdict()
                .get("warnings")
                .valueStream()
                .filter(warning -> warning.get("code").asText().equals(code))
                .map(warning -> warning.get("message").asText())
                .collect(joining());
    }

    public Client.Reply approve(JsonNode request) {
        return post(
                "requests/" + request.get("id") + "/answer",
                "{'approve':true,'revision':" + request.get("revision") + "}");
    }
}
