package org.acceptline.system.pdf;

import static java.util.Comparator.comparingLong;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.system.host.Folders;
import org.acceptline.system.host.Settings;

/**
 * The fonts that a text needs besides the bundled ones.
 *
 * @param undrawn the characters that no font here has
 */
record FontChoice(List<FontFile> fallbacks, BitSet undrawn) {

    private static final Map<Path, FontFile> KNOWN = new ConcurrentHashMap<>();

    static FontChoice of(List<String> texts) {
        BitSet missing = new BitSet();
        texts.forEach(text -> text.codePoints().filter(point -> point > '~').forEach(missing::set));
        missing.andNot(FontFile.REGULAR.coverage());
        List<FontFile> chosen = new ArrayList<>();
        Iterator<FontFile> candidates =
                missing.isEmpty() ? Collections.emptyIterator() : installed().iterator();
        while (!missing.isEmpty() && candidates.hasNext()) {
            FontFile font = candidates.next();
            if (font.coverage().intersects(missing)) {
                chosen.add(font);
                missing.andNot(font.coverage());
            }
        }
        return new FontChoice(chosen, missing);
    }

    /** The text with each character that cannot be drawn written as its code, so that none is lost. */
    String drawable(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        text.codePoints()
                .forEach(point ->
                        shown.append(undrawn.get(point) ? "[" + code(point) + "]" : Character.toString(point)));
        return shown.toString();
    }

    List<String> undrawnCodes() {
        return undrawn.stream().mapToObj(FontChoice::code).toList();
    }

    private static String code(int point) {
        return String.format("U+%04X", point);
    }

    /** Largest first: those are the Chinese and Japanese ones. */
    private static List<FontFile> installed() {
        String home = System.getProperty("user.home");
        Stream<String> places = Settings.GIVEN
                .pdfFonts()
                .map(Pattern.compile(File.pathSeparator)::splitAsStream)
                .orElseGet(() -> Stream.of(
                        "/usr/share/fonts",
                        "/usr/local/share/fonts",
                        home + "/.local/share/fonts",
                        home + "/.fonts",
                        "/System/Library/Fonts",
                        "/Library/Fonts",
                        home + "/Library/Fonts",
                        Folders.variable("WINDIR", "/") + "/Fonts"));
        return places.map(Path::of)
                .flatMap(FontChoice::fontsIn)
                .sorted(comparingLong(file -> -file.toFile().length()))
                .map(file -> KNOWN.computeIfAbsent(file, FontFile::at))
                .toList();
    }

    private static Stream<Path> fontsIn(Path place) {
        try (Stream<Path> files = Files.walk(place)) {
            return files.filter(file -> file.toString().matches("(?i).*\\.tt[fc]")).toList().stream();
        } catch (IOException | UncheckedIOException e) {
            return Stream.empty();
        }
    }
}
