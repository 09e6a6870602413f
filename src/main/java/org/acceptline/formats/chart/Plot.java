package org.acceptline.formats.chart;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.acceptline.core.text.Hours;

/** A rectangle of a picture with linear scales on it. */
public record Plot(Svg svg, Scale across, Scale up) {

    /** The prefixes from a million up, which keep the labels of cycles short. */
    private static final String LARGE = "MGTP";

    /** Maps the values from {@code low} to {@code high} onto the pixels from {@code start} to {@code end}. */
    public record Scale(double low, double high, double start, double end) {
        public double at(double value) {
            return start + (value - low) / (high - low) * (end - start);
        }

        /** Round values, about {@code wanted} of them, at least {@code leastStep} apart. */
        List<BigDecimal> ticks(int wanted, double leastStep) {
            double rough = Math.max((high - low) / wanted, leastStep);
            int power = (int) Math.floor(Math.log10(rough));
            double leading = rough / Math.pow(10, power);
            BigDecimal step = BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2.2 ? 2 : leading <= 5.5 ? 5 : 10)
                    .scaleByPowerOfTen(power);
            return LongStream.rangeClosed((long) Math.ceil(low / step.doubleValue()), (long)
                            Math.floor(high / step.doubleValue() + 1e-9))
                    .mapToObj(index -> step.multiply(BigDecimal.valueOf(index)))
                    .toList();
        }
    }

    /** A plot with room around it for labelled axes. */
    public static Plot framed(
            int width, int height, String description, double xLow, double xHigh, double yLow, double yHigh) {
        return framed(new Svg(width, height, description), xLow, xHigh, new Scale(yLow, yHigh, height - 48, 26));
    }

    static Plot framed(Svg svg, double xLow, double xHigh, Scale up) {
        int longestLabel = ticksUp(up, 0).stream()
                .mapToInt(tick -> label(tick).length())
                .max()
                .orElse(0);
        return new Plot(svg, new Scale(xLow, xHigh, Math.max(48, 34 + 7.4 * longestLabel), svg.width() - 18), up);
    }

    private static List<BigDecimal> ticksUp(Scale up, double leastStep) {
        return up.ticks((int) ((up.start() - up.end()) / 40), leastStep);
    }

    /** Draws both axes; {@code leastStepUp} is 1 for a count. */
    public void axes(String acrossLabel, String upLabel, double leastStepUp) {
        axisAcross(acrossLabel);
        for (BigDecimal tick : ticksUp(up, leastStepUp)) {
            double y = up.at(tick.doubleValue());
            svg.line(across.start(), y, across.end(), y, Svg.INK, "stroke-opacity", "0.08");
            svg.text(across.start() - 8, y + 4, "end", label(tick), "fill", Svg.MUTED);
        }

        svg.line(across.start(), up.start(), across.start(), up.end(), Svg.MUTED);

        svg.text(
                0,
                0,
                "middle",
                upLabel,
                "transform",
                "translate(14 " + Svg.number((up.start() + up.end()) / 2) + ") rotate(-90)");
    }

    void axisAcross(String text) {
        for (BigDecimal tick : ticksAcross()) {
            double x = across.at(tick.doubleValue());
            svg.line(x, up.start(), x, up.start() + 5, Svg.MUTED);
            if (x + Svg.widthOf(label(tick)) / 2 <= svg.width()) {
                svg.text(x, up.start() + 19, "middle", label(tick), "fill", Svg.MUTED);
            }
        }
        svg.line(across.start(), up.start(), across.end(), up.start(), Svg.MUTED);
        svg.text((across.start() + across.end()) / 2, up.start() + 40, "middle", text);
    }

    /** As many as have room for their labels. */
    private List<BigDecimal> ticksAcross() {
        for (int wanted = Math.max(5, (int) ((across.end() - across.start()) / 85)); ; wanted--) {
            List<BigDecimal> ticks = across.ticks(wanted, 0);
            double widest = ticks.stream()
                    .mapToDouble(tick -> Svg.widthOf(label(tick)))
                    .max()
                    .orElse(0);
            if (wanted == 2
                    || ticks.size() < 2
                    || across.at(ticks.get(1).doubleValue())
                                    - across.at(ticks.get(0).doubleValue())
                            >= widest + 6) {
                return ticks;
            }
        }
    }

    /** One point of a polyline or polygon. */
    public String point(double x, double y) {
        return Svg.number(across.at(x)) + "," + Svg.number(up.at(y)) + " ";
    }

    void dot(double x, double y, double radius, String colour) {
        svg.circle(across.at(x), up.at(y), radius, colour);
    }

    /** A dashed upright line with its label above the plot. */
    public void mark(double x, String text) {
        mark(x, text, 0);
    }

    /** The label is raised by so many pixels, to clear another. */
    void mark(double x, String text, int raised) {
        double pixel = across.at(x);
        svg.line(pixel, up.start(), pixel, up.end() - 4, Svg.INK, "stroke-dasharray", "5 4", "stroke-opacity", "0.6");
        svg.centred(pixel, up.end() - 10 - raised, text);
    }

    private static String label(BigDecimal tick) {
        int thousands = Math.min((tick.precision() - tick.scale() - 1) / 3, LARGE.length() + 1);
        if (thousands >= 2 && tick.signum() != 0) {
            return Hours.plain(tick.movePointLeft(3 * thousands)).toPlainString() + LARGE.charAt(thousands - 2);
        }
        BigDecimal plain = Hours.plain(tick);
        return String.format(Locale.ROOT, "%,." + plain.scale() + "f", plain);
    }
}
