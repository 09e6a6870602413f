package org.acceptline.analysis.prediction.bill;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** What can be set for a line. For each, the file's value wins where it gives one, and the present one stays where it does not. */
enum Setting {
    REDUNDANCY("redundancy"),
    RATE("own rate"),
    STRESS("stress"),
    QUALITY("quality level"),
    REPAIR("repair time"),
    CRITICAL("mark as critical"),
    LIFE("life note");

    private final String words;

    Setting(String words) {
        this.words = words;
    }

    /** Those that a figure can depend on. */
    static Stream<Setting> ofFigures() {
        return Arrays.stream(values()).filter(setting -> setting != CRITICAL && setting != LIFE);
    }

    /** Equal for two lines that agree in every one that a figure can depend on. */
    static List<@Nullable Object> allOf(PartLine line) {
        return ofFigures().<@Nullable Object>map(setting -> setting.in(line)).toList();
    }

    /** Null if the line has none. */
    @Nullable
    Object in(PartLine line) {
        return switch (this) {
            case REDUNDANCY -> line.redundancy();
            case RATE -> line.ownRate();
            case STRESS -> line.stress();
            case QUALITY -> line.quality();
            case REPAIR -> line.repairHours();
            case CRITICAL -> line.critical() ? "yes" : null;
            case LIFE -> line.life();
        };
    }

    String textIn(PartLine line) {
        return in(line) instanceof Double number
                ? Words.figure(number) + (this == REPAIR ? " h" : this == RATE ? " per million hours" : "")
                : this == REDUNDANCY
                        ? line.arrangement().text()
                        : Words.shortened(Objects.toString(in(line), "none"), 40);
    }

    /** Only the settings that belong to a part wherever it is. The rest belong to its place. */
    static PartLine ofThePart(PartLine line) {
        return new PartLine(
                "",
                null,
                "",
                0,
                null,
                line.ownRate(),
                line.ownRate() == null ? null : line.source(),
                null,
                false,
                null,
                null,
                null,
                line.quality(),
                line.repairHours());
    }

    /** A source goes with its rate, and a life note with the mark as critical, which the file may have taken away. */
    static PartLine completed(PartLine line, PartLine old, boolean mayBeCritical) {
        Double rate = either(line.ownRate(), old.ownRate());
        boolean sameRate = rate != null && rate.equals(old.ownRate());
        return new PartLine(
                line.assembly(),
                line.reference(),
                line.part(),
                line.quantity(),
                either(line.stress(), old.stress()),
                rate,
                !sameRate ? line.source() : line.ownRate() == null ? old.source() : either(line.source(), old.source()),
                either(line.redundancy(), old.redundancy()),
                line.critical() || (mayBeCritical && old.critical()),
                either(line.life(), mayBeCritical ? old.life() : null),
                line.details(),
                line.partType(),
                either(line.quality(), old.quality()),
                either(line.repairHours(), old.repairHours()));
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }

    @Override
    public String toString() {
        return words;
    }
}
