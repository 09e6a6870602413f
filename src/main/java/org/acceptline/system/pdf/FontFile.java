package org.acceptline.system.pdf;

import static java.util.Objects.requireNonNull;

import io.quarkus.logging.Log;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jspecify.annotations.Nullable;

/** A TrueType font, or the first of a collection, and the characters that it can draw. */
final class FontFile {
    static final FontFile REGULAR = bundled("DejaVuSans.ttf");
    static final FontFile BOLD = bundled("DejaVuSans-Bold.ttf");

    private static final int LAST_DRAWN_PLANE = 0x3FFFF;

    @FunctionalInterface
    private interface Source {
        InputStream open() throws IOException;
    }

    private final Source source;
    private final boolean collection;
    private @Nullable BitSet coverage;

    private FontFile(Source source, boolean collection) {
        this.source = source;
        this.collection = collection;
    }

    static FontFile at(Path file) {
        return new FontFile(
                () -> Files.newInputStream(file),
                file.toString().toLowerCase(Locale.ROOT).endsWith(".ttc"));
    }

    private static FontFile bundled(String name) {
        return new FontFile(
                () -> requireNonNull(FontFile.class.getResourceAsStream("/net/sf/jasperreports/fonts/dejavu/" + name)),
                false);
    }

    /** Empty for a font that cannot be read, or that forbids embedding. */
    synchronized BitSet coverage() {
        if (coverage == null) {
            BitSet drawn = new BitSet();
            try (PDDocument trial = new PDDocument();
                    TrueTypeFont font = parse()) {
                PDType0Font.load(trial, font, true);
                if (font.getGlyph() != null) {
                    CmapLookup glyphs = font.getUnicodeCmapLookup();
                    IntStream.rangeClosed(0, LAST_DRAWN_PLANE)
                            .filter(point -> glyphs.getGlyphId(point) != 0)
                            .forEach(drawn::set);
                }
            } catch (IOException | RuntimeException e) {
                Log.debugf("A font is passed over: %s", e.getMessage());
            }
            coverage = drawn;
        }
        return coverage;
    }

    PDFont embedIn(PDDocument document) throws IOException {
        return PDType0Font.load(document, parse(), true);
    }

    /** Read whole into memory, so there is nothing to close. */
    private TrueTypeFont parse() throws IOException {
        try (InputStream in = source.open()) {
            List<TrueTypeFont> fonts = new ArrayList<>();
            if (collection) {
                new TrueTypeCollection(in).processAllFonts(fonts::add);
            } else {
                fonts.add(new TTFParser().parse(new RandomAccessReadBuffer(in)));
            }
            // Ligatures would make the text in the PDF differ from what was typed.
            fonts.get(0).setEnableGsub(false);
            return fonts.get(0);
        }
    }
}
