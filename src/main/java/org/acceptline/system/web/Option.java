package org.acceptline.system.web;

import java.util.Arrays;
import java.util.List;

/** One choice in a select. */
public record Option(String value, String label) {
    public static List<Option> allOf(Enum<?>... constants) {
        return Arrays.stream(constants)
                .map(constant -> new Option(constant.toString(), constant.toString()))
                .toList();
    }
}
