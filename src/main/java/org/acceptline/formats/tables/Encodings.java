package org.acceptline.formats.tables;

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
import java.util.List;
import java.util.regex.Pattern;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.jspecify.annotations.Nullable;

/** Finds how a text file is encoded. */
public final class Encodings {
    public static final List<String> COMMON =
            List.of("UTF-8", "windows-1252", "windows-1250", "windows-1251", "Shift_JIS", "GB18030", "Big5", "EUC-KR");
    static final Charset WINDOWS = Charset.forName("windows-1252");

    private static final Pattern NOT_WESTERN = Pattern.compile(
            "[\\x80-\\xFF]{4}|[\\xC2-\\xC5][\\x80-\\x9F\\xA1-\\xBF]|\\xE2\\x80[\\x80-\\xBF]|[\\x81\\x8D\\x8F\\x90\\x9D]|([\\x82\\x83][\\x40-\\xFC]){2}");

    private Encodings() {}

    /** By its byte-order mark, else by its pattern of zero bytes, else UTF-8 if it is valid as that, else Windows-1252 if it looks like that. */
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
            // Western text has accented letters one or two at a time. Longer runs are another alphabet, or damaged
            // UTF-8.
            if (NOT_WESTERN
                    .matcher(new String(start, StandardCharsets.ISO_8859_1))
                    .find()) {
                throw Refusal.ambiguous(
                        "encoding",
                        "The file is not valid UTF-8, and does not look like Windows-1252. Which encoding is it in?",
                        COMMON.stream()
                                .map(name -> new Problem.Choice(name, name))
                                .toList());
            }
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
