package org.acceptline.support;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;

/** Does at random all that a tester can do to a log, with a bent for what would help the equipment. */
public record RandomTester(Rig test, Random random) {
    public Client.Reply act() {
        JsonNode unit = any(test.all("units"));
        String serial = unit.get("serial").asText();
        int hour = random.nextInt(1200) - 600;
        String run = Rig.run(serial, hour, hour + 1 + random.nextInt(400));
        return switch (random.nextInt(12)) {
            case 0 -> test.post("units", "{'units':['U" + hour + "']}");
            case 1 ->
                test.post(
                        "units/" + unit.get("id"),
                        "{'reason':'Moved'" + (random.nextBoolean() ? "" : ",'offTestAt':'" + Rig.at(hour) + "'")
                                + "}");
            case 2 -> test.tryLog(run);
            case 3 -> test.tryLog(Rig.failure(serial, hour, "'stopsUnit':" + random.nextBoolean()));
            case 4 -> test.press(any(List.of("start", "confirm", "stop", "discard")), Rig.at(hour), "");
            case 5 ->
                test.post(
                        "meter-readings",
                        "[{'unit':'" + serial + "','at':'" + Rig.at(hour) + "','reading':" + (600 + hour) / 2 + "}]");
            case 6 ->
                test.upload("layout=cumulative", "unit,cumulative hours\n" + serial + "," + (1 + random.nextInt(900)));
            case 7 ->
                test.post(
                        "settings",
                        "{'reason':'Amended','settings':"
                                + any(List.of("{'capHours':301}", "{'requiredMtbfHours':10}", "{'plan':'VIII-D'}"))
                                + "}");
            default ->
                amend(
                        run,
                        Rig.failure(
                                serial,
                                600 + hour,
                                any(List.of("", "'classification':'non-relevant','reason':'Dropped'"))));
        };
    }

    private Client.Reply amend(String run, String failure) {
        long id = any(test.all("log")).get("id").asLong();
        List<JsonNode> history = test.all("entries/" + id + "/history");
        String kind = history.get(0).get("kind").asText();
        return kind.equals("import")
                ? test.post("imports/" + id + "/undo", "{'reason':'Wrong file'}")
                : test.correct(
                        id, history.size(), random.nextInt(4) == 0 ? "null" : kind.equals("run") ? run : failure);
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
