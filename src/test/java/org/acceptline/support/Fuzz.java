package org.acceptline.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.text.Words;
import org.acceptline.system.host.CommandFailure;
import org.assertj.core.api.ThrowingConsumer;

/** Spoils sound inputs at random. A parser must answer each with a result or a refusal. -Dfuzz.times=50 tries that many times more. */
public final class Fuzz {
    private static final int TIMES = Integer.getInteger("fuzz.times", 1);
    private static final int MOST_SHOWN = 600;
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final List<String> NUMBERS = List.of(
            "0",
            "00",
            "-1",
            "13",
            "24",
            "61",
            "366",
            "9999",
            "1048577",
            "2147483647",
            "2147483648",
            "4294967295",
            "9223372036854775807",
            "99999999999999999999",
            "1e308",
            "1e-400",
            "1e999999999",
            "1e2147483648",
            "0.0000000001",
            "NaN",
            "");
    private static final List<String> PIECES = List.of(
            ",",
            ";",
            "\t",
            "\n",
            "\r",
            "\"",
            "'",
            ":",
            ".",
            "..",
            "-",
            "+",
            "/",
            "%",
            "=",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            "<",
            ">",
            "&",
            "\\",
            "$1",
            " ",
            "\0",
            "T",
            "Z",
            "e",
            "h",
            "null",
            "true",
            "\u00a0",
            "\u0663",
            "\uff18",
            "\u0130",
            "\ud83d\ude42",
            "\ufeff",
            "\\ud800",
            "[]",
            "{}");

    private Fuzz() {}

    /** Both a result and a refusal must come up, or the spoiling is too much or too little to show anything. */
    public static void files(List<byte[]> samples, int tries, ThrowingConsumer<byte[]> parser) {
        Random random = new Random(18);
        Map<String, String> faults = new TreeMap<>();
        int refused = 0;
        for (int i = 0; i < tries * TIMES; i++) {
            byte[] input = spoilt(samples.get(i % samples.size()), random);
            try {
                parser.acceptThrows(input);
            } catch (Refusal | CommandFailure refusal) {
                refused++;
            } catch (Throwable fault) {
                faults.putIfAbsent(
                        fault.getClass().getSimpleName()
                                + Arrays.stream(fault.getStackTrace())
                                        .filter(frame -> frame.getClassName().startsWith("org.acceptline"))
                                        .limit(2)
                                        .toList(),
                        fault.getMessage() + " for " + Words.shortened(new String(input, UTF_8), MOST_SHOWN));
            }
        }
        assertThat(faults).isEmpty();
        assertThat(refused).isStrictlyBetween(0, tries * TIMES);
    }

    public static void texts(List<String> samples, int tries, ThrowingConsumer<String> parser) {
        files(
                samples.stream().map(text -> text.getBytes(UTF_8)).toList(),
                tries,
                bytes -> parser.acceptThrows(new String(bytes, UTF_8)));
    }

    /** The files of a folder among the tests' resources whose names match. */
    public static List<byte[]> samples(String folder, String names) throws IOException {
        List<byte[]> found = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("src/test/resources", folder))) {
            for (Path file : files.filter(one -> one.getFileName().toString().matches(names))
                    .sorted()
                    .toList()) {
                found.add(Files.readAllBytes(file));
            }
        }
        return found;
    }

    private static byte[] spoilt(byte[] sample, Random random) {
        if (sample.length > 4 && sample[0] == 'P' && sample[1] == 'K' && random.nextInt(8) > 0) {
            return withAPartSpoilt(sample, random);
        }
        String text = new String(sample, ISO_8859_1);
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            text = changed(text, random);
        }
        return text.getBytes(ISO_8859_1);
    }

    private static String changed(String text, Random random) {
        int from = random.nextInt(text.length() + 1);
        int to = Math.min(text.length(), from + random.nextInt(12));
        Matcher number = NUMBER.matcher(text);
        return switch (random.nextInt(8)) {
            case 0 -> text.substring(0, from) + text.substring(to);
            case 1 -> text.substring(0, to) + text.substring(from);
            case 2 ->
                text.substring(0, from)
                        + (char) random.nextInt(256)
                        + text.substring(Math.min(text.length(), from + 1));
            case 3, 4 ->
                text.substring(0, from)
                        + new String(anyOf(PIECES, random).getBytes(UTF_8), ISO_8859_1)
                        + text.substring(from);
            default ->
                number.find(from)
                        ? text.substring(0, number.start()) + anyOf(NUMBERS, random) + text.substring(number.end())
                        : text.substring(0, from);
        };
    }

    private static String anyOf(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Or the zip's own checks would refuse nearly everything. */
    private static byte[] withAPartSpoilt(byte[] sample, Random random) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(sample));
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry part = in.getNextEntry(); part != null; part = in.getNextEntry()) {
                byte[] content = in.readAllBytes();
                out.putNextEntry(new ZipEntry(part.getName()));
                out.write(
                        random.nextInt(part.getName().matches(".*(sheet\\d|content|json).*") ? 2 : 12) == 0
                                ? spoilt(content, random)
                                : content);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
