package org.acceptline.tracker.imports.read;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/**
 * What a sound row says of its unit in any layout, apart from times and amounts.
 *
 * @param findings null if the row has no failure
 * @param fileId what other rows call its failure when they name it as their cause
 * @param note for its run. In a row with a failure, the text is about that
 */
record Said(
        int row,
        String serial,
        int failures,
        EntryChecks.@Nullable Findings findings,
        @Nullable Long fileId,
        @Nullable String note,
        Stress stress) {
    /** One of several units that the row stands for: "Unit 1" is followed by "Unit 2", and "Lot A" by "Lot A 2". */
    static String numbered(String serial, int number) {
        return number == 1 ? serial : serial.replaceFirst("^Unit 1$", "Unit") + " " + number;
    }

    Said of(String itsSerial, int itsFailures) {
        return new Said(row, itsSerial, itsFailures, findings, fileId, note, stress);
    }

    Said ranWith(@Nullable String runNote, Stress runStress) {
        return new Said(row, serial, failures, findings, fileId, runNote, runStress);
    }

    Said repairedIn(BigDecimal hours) {
        return new Said(row, serial, failures, requireNonNull(findings).repairedIn(hours), fileId, note, stress);
    }
}
