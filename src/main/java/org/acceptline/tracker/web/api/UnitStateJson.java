package org.acceptline.tracker.web.api;

import java.math.BigDecimal;
import java.time.Instant;
import org.acceptline.core.text.Hours;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.Unit;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What a unit is doing.
 *
 * @param underRepairFor the id of the failure that stopped it
 * @param silent whether its rig last said running, and has said nothing since for longer than the test allows
 */
record UnitStateJson(
        @Schema(enumeration = {"running", "idle", "under-repair", "off-test"})
        String state,

        @Nullable Long underRepairFor,
        BigDecimal unloggedHours,
        @Nullable Instant lastBeatAt,
        boolean silent) {
    static UnitStateJson of(Unit unit, Demonstration test, Instant now) {
        return new UnitStateJson(
                unit.state().toString(),
                unit.underRepairFor(),
                Hours.of(unit.unloggedMillis(now)),
                unit.lastBeat(),
                unit.isSilent(now, test.settings()));
    }
}
