package org.acceptline.system.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.acceptline.support.Photos;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PicturesTest {
    @TempDir
    Path folder;

    /** EXIF names the sides that the stored first row and first column belong on. Corners go clockwise from top left. */
    @ParameterizedTest
    @CsvSource({
        "1,RGBB,80",
        "2,GRBB,80",
        "3,BBRG,80",
        "4,BBGR,80",
        "5,RBBG,40",
        "6,BRGB,40",
        "7,BGRB,40",
        "8,GBBR,40",
        "9,RGBB,80"
    })
    void eachWayOfHoldingAPhoneComesOutUpright(int orientation, String corners, int width) throws IOException {
        assertUpright(Photos.held(orientation, Photos.quartered("jpeg", 400, 200)), corners, width);
        assertUpright(Photos.heldPng(orientation, Photos.quartered("png", 400, 200)), corners, width);
    }

    private void assertUpright(byte[] file, String corners, int width) throws IOException {
        Picture picture = scaled(file, 80).orElseThrow();
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(picture.bytes()));
        int right = width - 5;
        int bottom = 120 - width - 5;

        assertThat(List.of(picture.width(), picture.height())).containsExactly(width, 120 - width);
        assertThat(colour(image, 4, 4)
                        + colour(image, right, 4)
                        + colour(image, right, bottom)
                        + colour(image, 4, bottom))
                .isEqualTo(corners);
    }

    private static String colour(BufferedImage image, int x, int y) {
        Color colour = new Color(image.getRGB(x, y));
        return colour.getRed() > 200 ? "R" : colour.getGreen() > 200 ? "G" : colour.getBlue() > 200 ? "B" : "?";
    }

    @Test
    void aSmallPictureIsNotEnlargedAndAThinOneKeepsAPixel() throws IOException {
        assertThat(scaled(Photos.quartered("gif", 30, 20), 80).orElseThrow().width())
                .isEqualTo(30);
        assertThat(scaled(Photos.quartered("png", 4000, 2), 80).orElseThrow().height())
                .isEqualTo(1);
    }

    @Test
    void whatIsTransparentBecomesWhite() throws IOException {
        ByteArrayOutputStream clear = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(8, 8, BufferedImage.TYPE_INT_ARGB), "png", clear);
        byte[] jpeg = scaled(clear.toByteArray(), 80).orElseThrow().bytes();

        assertThat(new Color(ImageIO.read(new ByteArrayInputStream(jpeg)).getRGB(4, 4)))
                .isEqualTo(Color.WHITE);
    }

    @Test
    void aBombIsNotDecoded() throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(8200, 8200, BufferedImage.TYPE_BYTE_BINARY), "png", bomb);

        assertThat(bomb.size()).isLessThan(100_000);
        assertThat(scaled(bomb.toByteArray(), 80)).isEmpty();
    }

    @Test
    void whatCannotBeDecodedGivesNoPicture() throws IOException {
        byte[] png = Photos.quartered("png", 400, 200);

        assertThat(scaled(Arrays.copyOf(png, png.length / 2), 80)).isEmpty();
        assertThat(scaled(cmyk(), 80)).isEmpty();
        assertThat(scaled("\0\0\0\030ftypheic\0\0\0\0mif1heic".getBytes(UTF_8), 80))
                .isEmpty();
        assertThat(scaled("<svg xmlns='http://www.w3.org/2000/svg'/>".getBytes(UTF_8), 80))
                .isEmpty();
        assertThat(scaled(Photos.quartered("bmp", 40, 20), 80)).isEmpty();
    }

    private static byte[] cmyk() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(
                    new IIOImage(Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 16, 16, 4, null), null, null));
        }
        return bytes.toByteArray();
    }

    private Optional<Picture> scaled(byte[] file, int longest) throws IOException {
        return Pictures.scaled(Files.write(folder.resolve("picture"), file), longest, Picture.JPEG);
    }
}
