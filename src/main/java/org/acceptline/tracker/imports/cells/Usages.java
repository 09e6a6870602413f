package org.acceptline.tracker.imports.cells;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.tables.NumberTexts;
import org.acceptline.tracker.imports.mapping.Column;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.acceptline.tracker.imports.profile.UsageWords;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.jspecify.annotations.Nullable;

/** Reads a figure of usage, in the measure that its cell, its row, its header or the table's title names. */
final class Usages {
    /** What a column's header says of its figures. */
    private record Headed(int places, @Nullable String otherDistance) {}

    private static final Pattern NAME_AT_END = Pattern.compile("(?<=\\d)\\h*(\\p{L}[\\p{L}\\h./-]*)$");

    private final Cells cells;
    private final NumberTexts numbers;
    private final UsageWords words;
    private final Measure measure;
    private final Map<Column, Headed> headers = new HashMap<>();

    Usages(Cells cells, NumberTexts numbers) {
        this.cells = cells;
        this.numbers = numbers;
        words = cells.columns().survey().usage();
        measure = cells.columns().measure();
    }

    /** Whether the row's cell for a unit of measure is about its usage, and not its hours. */
    boolean isNamedByRow() {
        return measure.isUsage() && cells.isFilled(Field.SCALE) && words.isName(cells.plain(Field.SCALE));
    }

    BigDecimal read(Column column, String text) {
        Matcher suffix = NAME_AT_END.matcher(text);
        boolean suffixed = text.length() <= Texts.NAME && suffix.find();
        String named = suffixed
                ? cells.plain(suffix.group(1))
                : isNamedByRow() || !cells.has(Field.HOURS) ? cells.plain(Field.SCALE) : "";
        if (text.contains(":")
                || !(named.isEmpty()
                        || (words.isName(named) && (words.namesOwn(named) || words.namesOtherDistance(named))))) {
            throw Refusal.invalid(
                    "",
                    Texts.quote(suffixed ? text : (text + " " + cells.cell(Field.SCALE)).strip())
                            + " is not a number of " + measure.word() + ".");
        }
        Headed headed = headers.computeIfAbsent(column, this::headed);
        String digits = suffixed ? text.substring(0, suffix.start()) : text;
        BigDecimal figure =
                numbers.read("", digits, cells.isTyped(column)).scaleByPowerOfTen(suffixed ? 0 : headed.places());
        String other = named.isEmpty()
                ? headed.otherDistance()
                : words.namesOwn(named) ? null : suffixed ? text : cells.cell(Field.SCALE);
        return other != null && converts(other) ? words.fromOtherDistance(figure) : figure;
    }

    private boolean converts(String other) {
        String question = "The file says %s, and this test counts %s. What is to be done?";
        return TwoWayQuestion.DISTANCE.is(
                "convert", cells.options(), () -> question.formatted(Texts.quote(other), measure.word()));
    }

    private Headed headed(Column column) {
        Header header = column.header();
        // A serial such as SN-1000 scales nothing.
        String written = cells.columns().useOf(column) == Field.UNIT_HOURS
                ? header.written().replace(cells.columns().survey().serial(column), " ")
                : header.written();
        String plain = Vocabulary.plain(written);
        Stream<String> titles = words.namesOwn(plain) ? Stream.empty() : cells.columns().table().titles().stream();
        return new Headed(
                UsageWords.placesIn(plain),
                Stream.concat(Stream.of(written), titles)
                        .filter(text -> words.namesOtherDistance(Vocabulary.plain(text)))
                        .findFirst()
                        .orElse(null));
    }
}
