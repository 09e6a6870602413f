package org.acceptline.formats.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** A chart as its reader sees it: places are measured against the labels on its axes. */
final class Picture {
    static final String MARKUP = "<b a=\"1\">R&D's</b>";
    /** A label on the upright axis has its baseline this far below its tick. */
    private static final int BASELINE = 4;

    record Point(double x, double y) {}

    private final Element root;

    /** Fails unless it is well-formed, described, and has only finite numbers. */
    Picture(String svg) {
        assertThat(svg).doesNotContain("NaN", "Infinity", "=\"null\"").doesNotContainPattern("\\dE\\d");
        try {
            root = DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(svg)))
                    .getDocumentElement();
        } catch (IOException | ParserConfigurationException | SAXException e) {
            throw new AssertionError("Not well-formed: " + svg, e);
        }
        assertThat(root.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
        assertThat(description()).isNotBlank();
        // Rounding turns NaN into 0, so a scale with no length shows as a point in the picture's very edge.
        for (Element shape : all("*")) {
            assertThat(pixels(shape)).allSatisfy(pixel -> {
                assertThat(pixel.x()).isStrictlyBetween(0.0, number(root, "width"));
                assertThat(pixel.y()).isStrictlyBetween(0.0, number(root, "height"));
            });
        }
    }

    String description() {
        return root.getAttribute("aria-label");
    }

    List<String> texts() {
        return all("text").stream().map(Element::getTextContent).toList();
    }

    List<Element> all(String tag) {
        NodeList found = root.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }

    List<Element> all(String tag, String attribute, String value) {
        return all(tag).stream()
                .filter(element -> element.getAttribute(attribute).equals(value))
                .toList();
    }

    /** The points of all such shapes, in the units of the axes. */
    List<Point> points(String tag, String attribute, String value) {
        return all(tag, attribute, value).stream()
                .flatMap(shape -> pixels(shape).stream())
                .map(pixel -> new Point(across(pixel.x()), up(pixel.y())))
                .toList();
    }

    List<Point> curve(String colour) {
        return points("polyline", "stroke", colour);
    }

    double across(double pixel) {
        return onAxis("middle", "x", pixel);
    }

    double up(double pixel) {
        return onAxis("end", "y", pixel + BASELINE);
    }

    private double onAxis(String anchor, String coordinate, double pixel) {
        List<Element> ticks = all("text", "text-anchor", anchor).stream()
                .filter(text -> text.getTextContent().matches("-?[\\d,.]+"))
                .toList();
        Element first = ticks.get(0);
        Element last = ticks.get(ticks.size() - 1);
        double share = (pixel - number(first, coordinate)) / (number(last, coordinate) - number(first, coordinate));
        return valueOf(first) + share * (valueOf(last) - valueOf(first));
    }

    static List<Point> pixels(Element shape) {
        if (shape.hasAttribute("cx")) {
            return List.of(new Point(number(shape, "cx"), number(shape, "cy")));
        }
        return Pattern.compile("(\\S+),(\\S+)")
                .matcher(shape.getAttribute("points"))
                .results()
                .map(pair -> new Point(Double.parseDouble(pair.group(1)), Double.parseDouble(pair.group(2))))
                .toList();
    }

    static double number(Element element, String attribute) {
        return Double.parseDouble(element.getAttribute(attribute));
    }

    private static double valueOf(Element tick) {
        return Double.parseDouble(tick.getTextContent().replace(",", ""));
    }
}
