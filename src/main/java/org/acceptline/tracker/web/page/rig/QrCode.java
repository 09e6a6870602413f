package org.acceptline.tracker.web.page.rig;

import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import org.acceptline.core.input.Refusal;

/**
 * A QR code, for a template to draw as SVG.
 *
 * @param size its side in modules, with the quiet zone
 * @param path its dark modules, as lines one module thick
 */
public record QrCode(int size, String path) {
    private static final int QUIET_ZONE = 4;

    static QrCode of(String address) {
        ByteMatrix modules = encoded(address);
        int side = modules.getWidth();
        StringBuilder path = new StringBuilder();
        for (int y = 0; y < side; y++) {
            int from = 0;
            for (int x = 0; x <= side; x++) {
                if (x == side || modules.get(x, y) == 0) {
                    if (x > from) {
                        path.append('M')
                                .append(from + QUIET_ZONE)
                                .append(' ')
                                .append(y + QUIET_ZONE)
                                .append(".5h")
                                .append(x - from);
                    }
                    from = x + 1;
                }
            }
        }
        return new QrCode(side + 2 * QUIET_ZONE, path.toString());
    }

    /** Level Q still reads with a quarter of the label scuffed. */
    private static ByteMatrix encoded(String address) {
        try {
            return Encoder.encode(address, ErrorCorrectionLevel.Q).getMatrix();
        } catch (WriterException e) {
            throw Refusal.invalid("", "This server's address is too long for a QR code.");
        }
    }
}
