package org.acceptline.browsers;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.acceptline.support.Client;
import org.acceptline.support.Waiting;

/** One window of a browser that Playwright cannot drive as the system ships it. */
interface Browser extends AutoCloseable {
    void open(String address);

    /** The value of an expression, as JSON text. */
    String json(String expression);

    /** WebDriver's input sources, which its two protocols spell alike. */
    void perform(List<Map<String, Object>> actions);

    @Override
    void close();

    default JsonNode value(String expression) {
        return Client.parse(json("JSON.stringify((" + expression + ") ?? null)"));
    }

    default void await(String condition) {
        Waiting.until(condition, () -> value("!!(" + condition + ")").asBoolean());
    }

    /** With the pointer, on the first match that shows. It is not taken for the second of a double tap. */
    default void click(String selector) {
        String shown = "[...document.querySelectorAll('" + selector + "')].find((one) => one.offsetParent)";
        await("document.readyState === 'complete' && " + shown);
        JsonNode box = value("(document.body.dispatchEvent(new Event('input', { bubbles: true })), " + shown
                + ".scrollIntoView({ block: 'center' }), " + shown + ".getBoundingClientRect())");
        perform(List.of(Map.of(
                "type",
                "pointer",
                "id",
                "mouse",
                "actions",
                List.of(
                        Map.of(
                                "type",
                                "pointerMove",
                                "x",
                                (int) (box.get("x").asDouble()
                                        + box.get("width").asDouble() / 2),
                                "y",
                                (int) (box.get("y").asDouble()
                                        + box.get("height").asDouble() / 2)),
                        Map.of("type", "pointerDown", "button", 0),
                        Map.of("type", "pointerUp", "button", 0)))));
    }

    default void type(String selector, String text) {
        click(selector);
        perform(List.of(Map.of(
                "type",
                "key",
                "id",
                "keys",
                "actions",
                text.chars()
                        .mapToObj(Character::toString)
                        .<Map<String, String>>mapMulti((key, presses) -> List.of("keyDown", "keyUp")
                                .forEach(type -> presses.accept(Map.of("type", type, "value", key))))
                        .toList())));
    }
}
