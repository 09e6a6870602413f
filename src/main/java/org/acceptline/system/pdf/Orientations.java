package org.acceptline.system.pdf;

import static java.util.Objects.requireNonNullElse;

import com.drew.imaging.jpeg.JpegMetadataReader;
import com.drew.imaging.jpeg.JpegProcessingException;
import com.drew.lang.ByteArrayReader;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A phone stores its sensor's rows as they are, and says in EXIF which way it was held. */
final class Orientations {
    private static final int UPRIGHT = 1;
    private static final long PNG_SIGNATURE = 0x89504E470D0A1A0AL;
    private static final int EXIF_CHUNK = 0x65584966;

    /** As much as a JPEG can hold. */
    private static final int MOST_EXIF_BYTES = 65_536;

    private Orientations() {}

    /** EXIF's number for it. */
    static int of(Path file) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            Metadata found = in.readLong() == PNG_SIGNATURE
                    ? amongChunks(in)
                    : JpegMetadataReader.readMetadata(file.toFile(), List.of(new ExifReader()));
            ExifIFD0Directory exif = found.getFirstDirectoryOfType(ExifIFD0Directory.class);
            return exif == null
                    ? UPRIGHT
                    : requireNonNullElse(exif.getInteger(ExifIFD0Directory.TAG_ORIENTATION), UPRIGHT);
        } catch (JpegProcessingException | IOException noneGiven) {
            return UPRIGHT;
        }
    }

    /** The library's reader of PNGs would also inflate their texts and profiles, whatever their size. */
    private static Metadata amongChunks(DataInputStream png) throws IOException {
        long length = Integer.toUnsignedLong(png.readInt());
        while (png.readInt() != EXIF_CHUNK) {
            png.skipNBytes(length + Integer.BYTES);
            length = Integer.toUnsignedLong(png.readInt());
        }
        Metadata found = new Metadata();
        new ExifReader().extract(new ByteArrayReader(png.readNBytes((int) Math.min(length, MOST_EXIF_BYTES))), found);
        return found;
    }
}
