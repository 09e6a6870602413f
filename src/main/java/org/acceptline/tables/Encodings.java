package org.acceptline.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.acceptline.input.Refusal;
import org.acceptline.input.Texts;
import org.jspecify.annotations.Nullable;

/** Finds how a text file is encoded. */
final class Encodings {
    static final Charset WINDOWS = Charset.forName("windows-1252");

    private Encodings() {}

    /** By its byte-order mark, else by its pattern of zero bytes, else UTF-8 if it is valid as that, else Windows-1252. */
    static Charset of(Path file, byte[] start, @Nullable String asked) throws IOException {
        String hex = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (hex.equals("fffe0000") || hex.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (hex.startsWith("fffe") || hex.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        if (hex.startsWith("efbbbf")) {
            return UTF_8;
        }
        if (asked != null) {
            return named(asked);
        }
        if (hex.matches("(..00){2}")) {
            return StandardCharsets.UTF_16LE;
        }
        if (hex.matches("(00..){2}")) {
            return StandardCharsets.UTF_16BE;
        }
        try (Reader reader = Files.newBufferedReader(file, UTF_8)) {
            reader.transferTo(Writer.nullWriter());
            return UTF_8;
        } catch (CharacterCodingException e) {
            return WINDOWS;
        }
    }

    private static Charset named(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("encoding", Texts.quote(name) + " is not an encoding. Use a name like windows-1250.");
        }
    }
}
