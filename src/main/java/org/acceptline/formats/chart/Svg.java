package org.acceptline.formats.chart;

/**
 * An SVG picture under construction. Every value and text is escaped, and styling is by attributes alone, which are
 * given as names and values by turns.
 */
public final class Svg {
    public static final String INK = "#1c2530";
    public static final String MUTED = "#55616e";

    public static final String BLUE = "#14549c";
    public static final String GREEN = "#17663a";
    public static final String RED = "#a82222";
    public static final String AMBER = "#85510a";

    /** The width of a chart that is drawn only once: its text is still legible on a phone. */
    static final int COMPACT = 420;

    /** A little over the mean width of a character. */
    private static final double CHARACTER = 7.4;

    private final StringBuilder markup = new StringBuilder();
    private final int width;

    /** A picture that screen readers announce as {@code description}. */
    public Svg(int width, int height, String description) {
        this(width, height, description, width == COMPACT ? "compact" : "drawing");
    }

    Svg(int width, int height, String description, String style) {
        this.width = width;
        open("svg", "xmlns", "http://www.w3.org/2000/svg", "viewBox", "0 0 " + width + " " + height, "class", style);
        attributes("width", width, "height", height, "role", "img", "aria-label", description);
        attributes("font-family", "sans-serif", "font-size", 13, "fill", INK);
        markup.append('>');
    }

    public void line(double x1, double y1, double x2, double y2, String colour, Object... attributes) {
        open("line", "x1", x1, "y1", y1, "x2", x2, "y2", y2, "stroke", colour);
        closeWith(attributes);
    }

    void polyline(String points, String colour, double width, Object... attributes) {
        open("polyline", "points", points, "fill", "none", "stroke", colour, "stroke-width", width);
        closeWith(attributes);
    }

    void polygon(String points, String fill, Object... attributes) {
        open("polygon", "points", points, "fill", fill);
        closeWith(attributes);
    }

    void circle(double x, double y, Number radius, String fill, Object... attributes) {
        open("circle", "cx", x, "cy", y, "r", radius, "fill", fill);
        closeWith(attributes);
    }

    void rect(Number x, Number y, Number width, Number height, Object... attributes) {
        open("rect", "x", x, "y", y, "width", width, "height", height);
        closeWith(attributes);
    }

    /** Text whose start, middle or end is at the point. */
    public void text(double x, double y, String anchor, String text, Object... attributes) {
        open("text", "x", x, "y", y, "text-anchor", anchor);
        attributes(attributes);
        markup.append('>').append(escape(text)).append("</text>");
    }

    /** Text centred on the point, or as near to it as keeps all of it in the picture. */
    void centred(double x, double y, String text, Object... attributes) {
        double half = widthOf(text) / 2;
        text(Math.max(half, Math.min(width - half, x)), y, "middle", text, attributes);
    }

    void path(String steps, String colour, double thickness, Object... attributes) {
        open("path", "d", steps, "fill", "none", "stroke", colour, "stroke-width", thickness);
        closeWith(attributes);
    }

    /** Shapes that show their name when they are pointed at. */
    void named(String name, Runnable shapes) {
        markup.append("<g class=\"named\"><title>").append(escape(name)).append("</title>");
        shapes.run();
        markup.append("</g>");
    }

    /** Room to point at around a small mark. */
    void target(double x, double y) {
        circle(x, y, 11, RED, "fill-opacity", "0", "class", "target");
    }

    int width() {
        return width;
    }

    static double widthOf(String text) {
        return CHARACTER * text.codePointCount(0, text.length());
    }

    public String finish() {
        return markup + "</svg>";
    }

    static String number(double value) {
        return String.valueOf(Math.round(value * 10) / 10.0);
    }

    private void open(String element, Object... attributes) {
        markup.append('<').append(element);
        attributes(attributes);
    }

    private void closeWith(Object... attributes) {
        attributes(attributes);
        markup.append("/>");
    }

    private void attributes(Object... attributes) {
        for (int i = 0; i < attributes.length; i += 2) {
            Object value = attributes[i + 1];
            markup.append(' ')
                    .append(attributes[i])
                    .append("=\"")
                    .append(value instanceof Double real ? number(real) : escape(value.toString()))
                    .append('"');
        }
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
