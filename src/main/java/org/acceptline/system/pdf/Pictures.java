package org.acceptline.system.pdf;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Picture} of a file that a user sent, in memory that does not depend on the size it claims. */
public final class Pictures {
    private static final Set<String> FORMATS = Set.of("jpeg", "png", "gif");
    private static final long MOST_PIXELS = 65_000_000;
    private static final int LONGEST_SIDE = 30_000;
    /** Cameras write about ten. Each costs as much as a whole picture. */
    private static final int MOST_PASSES = 20;

    private static final float JPEG_QUALITY = 0.82f;

    private static final Semaphore AT_ONCE = new Semaphore(2);

    private Pictures() {}

    /** No side is longer than {@code longest}. Empty unless the file is a JPEG, PNG or GIF that can be decoded. */
    public static Optional<Picture> scaled(Path file, int longest, String mediaType) {
        AT_ONCE.acquireUninterruptibly();
        try {
            BufferedImage decoded = decode(file, 2 * longest);
            return decoded == null
                    ? Optional.empty()
                    : Optional.of(encode(redraw(decoded, Orientations.of(file), longest, mediaType), mediaType));
        } catch (IOException | RuntimeException undecodable) {
            // The JDK's decoders throw unchecked exceptions of many kinds at a damaged file.
            return Optional.empty();
        } finally {
            AT_ONCE.release();
        }
    }

    /** Skips rows and columns as it reads, so that the whole is never in memory. */
    private static @Nullable BufferedImage decode(Path file, int longest) throws IOException {
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                return null;
            }
            ImageReader reader = readers.next();
            try {
                if (!FORMATS.contains(reader.getFormatName().toLowerCase(Locale.ROOT))) {
                    return null;
                }
                reader.setInput(in, true, true);
                int side = Math.max(reader.getWidth(0), reader.getHeight(0));
                if (side > LONGEST_SIDE || (long) reader.getWidth(0) * reader.getHeight(0) > MOST_PIXELS) {
                    return null;
                }
                int step = (side + longest - 1) / longest;
                ImageReadParam thinned = reader.getDefaultReadParam();
                thinned.setSourceSubsampling(step, step, 0, 0);
                thinned.setSourceProgressivePasses(0, MOST_PASSES);
                BufferedImage image = reader.read(0, thinned);
                // Some JDKs decode CMYK, but not to its true colours.
                return image.getColorModel().getNumColorComponents() > 3 ? null : image;
            } finally {
                reader.dispose();
            }
        }
    }

    private static BufferedImage redraw(BufferedImage source, int orientation, int longest, String mediaType) {
        double scale = Math.min(1, (double) longest / Math.max(source.getWidth(), source.getHeight()));
        int width = Math.max(1, (int) Math.round(source.getWidth() * scale));
        int height = Math.max(1, (int) Math.round(source.getHeight() * scale));
        boolean sideways = orientation >= 5 && orientation <= 8;
        boolean opaque = mediaType.equals(Picture.JPEG);
        BufferedImage target = new BufferedImage(
                sideways ? height : width,
                sideways ? width : height,
                opaque ? BufferedImage.TYPE_INT_RGB : BufferedImage.TYPE_INT_ARGB);
        Graphics2D pen = target.createGraphics();
        if (opaque) {
            pen.setColor(Color.WHITE);
            pen.fillRect(0, 0, target.getWidth(), target.getHeight());
        }
        pen.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        pen.transform(righting(orientation, width, height));
        pen.drawImage(source, 0, 0, width, height, null);
        pen.dispose();
        return target;
    }

    private static AffineTransform righting(int orientation, double width, double height) {
        return switch (orientation) {
            case 2 -> new AffineTransform(-1, 0, 0, 1, width, 0);
            case 3 -> new AffineTransform(-1, 0, 0, -1, width, height);
            case 4 -> new AffineTransform(1, 0, 0, -1, 0, height);
            case 5 -> new AffineTransform(0, 1, 1, 0, 0, 0);
            case 6 -> new AffineTransform(0, 1, -1, 0, height, 0);
            case 7 -> new AffineTransform(0, -1, -1, 0, height, width);
            case 8 -> new AffineTransform(0, -1, 1, 0, 0, width);
            default -> new AffineTransform();
        };
    }

    private static Picture encode(BufferedImage image, String mediaType) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByMIMEType(mediaType).next();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        if (mediaType.equals(Picture.JPEG)) {
            settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setCompressionQuality(JPEG_QUALITY);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), settings);
        } finally {
            writer.dispose();
        }
        return new Picture(mediaType, image.getWidth(), image.getHeight(), bytes.toByteArray());
    }
}
