package org.acceptline.system.pdf;

import java.util.Base64;
import java.util.Locale;

/** A small upright JPEG or PNG that was encoded here, and so is safe to put in a document. Its sides are in pixels. */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record Picture(String mediaType, int width, int height, byte[] bytes) {
    public static final String JPEG = "image/jpeg";
    public static final String PNG = "image/png";

    /** Keeps a tiny picture from being blown up: this is 96 to the inch. */
    private static final double MILLIMETRES_A_PIXEL = 25.4 / 96;

    /** The {@code src} of an image in a PDF's template. */
    public String dataUri() {
        return "data:" + mediaType + ";base64," + Base64.getEncoder().encodeToString(bytes);
    }

    /** The {@code style} that fits it into so many millimetres. */
    public String within(int widest, int tallest) {
        double scale = Math.min(MILLIMETRES_A_PIXEL, Math.min((double) widest / width, (double) tallest / height));
        return String.format(Locale.ROOT, "width: %.2fmm; height: %.2fmm", width * scale, height * scale);
    }
}
