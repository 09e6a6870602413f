package org.acceptline.tracker.evidence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.drew.imaging.FileTypeDetector;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import org.acceptline.system.pdf.Picture;

/** What a file is, by its first bytes. Whatever could run as a page, such as HTML or SVG, is just bytes. */
final class MediaTypes {
    private static final String BYTES = "application/octet-stream";
    private static final Set<String> RASTER = Set.of(Picture.JPEG, Picture.PNG, "image/gif", "image/webp");
    private static final int ENOUGH = 64;

    private MediaTypes() {}

    static String of(Path file) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = Arrays.copyOf(in.readNBytes(ENOUGH), ENOUGH);
        }
        if (new String(start, ISO_8859_1).startsWith("%PDF-")) {
            return "application/pdf";
        }
        return switch (FileTypeDetector.detectFileType(new ByteArrayInputStream(start))) {
            case Jpeg -> Picture.JPEG;
            case Png -> Picture.PNG;
            case Gif -> "image/gif";
            case WebP -> "image/webp";
            case Heif -> "image/heif";
            default -> BYTES;
        };
    }

    static boolean showsInline(String mediaType) {
        return RASTER.contains(mediaType);
    }
}
