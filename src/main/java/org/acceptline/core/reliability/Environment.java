package org.acceptline.core.reliability;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where equipment runs. A library has those of MIL-HDBK-217F, which have names, or its own. */
public record Environment(String code, @Nullable String name) {
    public static final List<Environment> STANDARD = List.of(
            new Environment("GB", "Ground, benign"),
            new Environment("GF", "Ground, fixed"),
            new Environment("GM", "Ground, mobile"),
            new Environment("NS", "Naval, sheltered"),
            new Environment("NU", "Naval, unsheltered"),
            new Environment("AIC", "Airborne, inhabited, cargo"),
            new Environment("AIF", "Airborne, inhabited, fighter"),
            new Environment("AUC", "Airborne, uninhabited, cargo"),
            new Environment("AUF", "Airborne, uninhabited, fighter"),
            new Environment("ARW", "Airborne, rotary winged"),
            new Environment("SF", "Space, flight"),
            new Environment("MF", "Missile, flight"),
            new Environment("ML", "Missile, launch"),
            new Environment("CL", "Cannon, launch"));

    public String label() {
        return name == null ? code : name + " (" + code + ")";
    }
}
