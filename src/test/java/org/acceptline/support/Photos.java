package org.acceptline.support;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;

/** Made-up pictures. */
public final class Photos {
    private Photos() {}

    /** Blue, with its top left quarter red and its top right quarter green. */
    public static byte[] quartered(String format, int width, int height) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.setColor(Color.BLUE);
        pen.fillRect(0, 0, width, height);
        pen.setColor(Color.RED);
        pen.fillRect(0, 0, width / 2, height / 2);
        pen.setColor(Color.GREEN);
        pen.fillRect(width / 2, 0, width / 2, height / 2);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, format, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The JPEG with an EXIF segment first, as a phone writes it. */
    public static byte[] held(int orientation, byte[] jpeg) {
        return ByteBuffer.allocate(jpeg.length + 36)
                .put(HexFormat.of()
                        .parseHex("ffd8" + "ffe10022457869660000" + "4d4d002a00000008" + "0001011200030000" + "0001"))
                .putShort((short) orientation)
                .put(new byte[6])
                .put(jpeg, 2, jpeg.length - 2)
                .array();
    }

    /** The PNG with an eXIf chunk after its header. */
    public static byte[] heldPng(int orientation, byte[] png) {
        byte[] chunk = ByteBuffer.allocate(30)
                .put(HexFormat.of().parseHex("65584966" + "4d4d002a00000008" + "0001011200030000" + "0001"))
                .putShort((short) orientation)
                .array();
        CRC32 check = new CRC32();
        check.update(chunk);
        return ByteBuffer.allocate(png.length + 38)
                .put(png, 0, 33)
                .putInt(26)
                .put(chunk)
                .putInt((int) check.getValue())
                .put(png, 33, png.length - 33)
                .array();
    }
}
