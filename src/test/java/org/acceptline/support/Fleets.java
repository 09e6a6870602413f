package org.acceptline.support;

import static java.util.stream.Collectors.joining;

import java.util.stream.IntStream;

/** Tests of many units, called U0, U1 and so on. */
public final class Fleets {
    private Fleets() {}

    /** The JSON member that names them. */
    public static String units(int count) {
        return IntStream.range(0, count).mapToObj(unit -> "'U" + unit + "'").collect(joining(",", "'units':[", "]"));
    }
}
