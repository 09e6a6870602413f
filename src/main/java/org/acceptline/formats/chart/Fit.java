package org.acceptline.formats.chart;

import java.util.Locale;
import java.util.function.Function;

/** The widths that a chart is drawn at. Pages get both, and their styles show the one that has room. */
enum Fit {
    WIDE(720),
    NARROW(350);

    private final int width;

    Fit(int width) {
        this.width = width;
    }

    int width() {
        return width;
    }

    Svg picture(int height, String description) {
        return new Svg(width, height, description, "fit-" + name().toLowerCase(Locale.ROOT));
    }

    static String both(Function<Fit, String> chart) {
        return chart.apply(WIDE) + chart.apply(NARROW);
    }
}
