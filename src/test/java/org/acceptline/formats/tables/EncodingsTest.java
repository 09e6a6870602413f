package org.acceptline.formats.tables;

import static org.acceptline.formats.tables.SavedTable.cellsOf;
import static org.acceptline.support.Refusals.problemOf;
import static org.acceptline.support.Refusals.questionOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest {
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final String MANY_SCRIPTS = "Zoë Насос 泵 𝛌";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkSettlesTheEncodingWhateverTheUserSays(String encoding) throws IOException {
        assertHolds(open(BYTE_ORDER_MARK + naming(MANY_SCRIPTS), encoding, null), MANY_SCRIPTS);
        assertHolds(open(BYTE_ORDER_MARK + naming(MANY_SCRIPTS), encoding, "windows-1251"), MANY_SCRIPTS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void unicodeIsRecognisedWithNoMark(String encoding) throws IOException {
        TableFile table = open(naming(MANY_SCRIPTS), encoding, null);
        assertHolds(table, MANY_SCRIPTS);
        assertThat(table.isWindowsText()).isFalse();
    }

    @Test
    void westernTextThatIsNotUtf8IsWindows1252() throws IOException {
        TableFile table = open(naming("Größe – 5 €"), "windows-1252", null);
        assertHolds(table, "Größe – 5 €");
        assertThat(table.isWindowsText()).isTrue();
    }

    @Test
    void oneAccentAtTheEndOfALongFileIsEnoughToRuleOutUtf8() throws IOException {
        TableFile table = open(naming("A") + "A,8\n".repeat(20_000) + "Zoë,8\n", "windows-1252", null);
        assertThat(cellsOf(table)).last().isEqualTo(List.of("Zoë", "8"));
    }

    @ParameterizedTest
    @CsvSource({"windows-1251,Насос", "Shift_JIS,ポンプ", "GB18030,水泵一号", "EUC-KR,펌프"})
    void anotherAlphabetIsAskedAboutAndThenReadAsNamed(String encoding, String serial) throws IOException {
        assertThat(questionOf(() -> open(naming(serial), encoding, null)))
                .startsWith("encoding:")
                .contains(encoding);
        assertHolds(open(naming(serial), encoding, encoding), serial);
    }

    @ParameterizedTest
    @ValueSource(strings = {"klingon", "not a name"})
    void anUnknownEncodingIsRefused(String name) {
        assertThat(problemOf(() -> open(naming("A"), "UTF-8", name)).detail())
                .contains("encoding:", name, "is not an encoding");
    }

    private static String naming(String serial) {
        return "unit,hours\n" + serial + ",8\n";
    }

    private static void assertHolds(TableFile table, String serial) {
        assertThat(cellsOf(table)).containsExactly(List.of("unit", "hours"), List.of(serial, "8"));
    }

    private TableFile open(String text, String savedAs, String said) throws IOException {
        return SavedTable.open(folder, text.getBytes(Charset.forName(savedAs)), new TableFile.Hints(null, said, null));
    }
}
