package org.acceptline.core.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A labelled value on a page or in a record. */
public record LabelledValue(String label, String value) {

    /** The labels and values, given by turns, less those whose value is null. */
    public static List<LabelledValue> listOf(@Nullable Object... labelsAndValues) {
        List<LabelledValue> facts = new ArrayList<>();
        for (int i = 0; i < labelsAndValues.length; i += 2) {
            Object value = labelsAndValues[i + 1];
            if (value != null) {
                facts.add(new LabelledValue(String.valueOf(labelsAndValues[i]), value.toString()));
            }
        }
        return facts;
    }
}
