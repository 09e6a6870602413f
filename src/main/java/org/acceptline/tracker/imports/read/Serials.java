package org.acceptline.tracker.imports.read;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.acceptline.core.input.Texts;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Names;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;

/** Gives the serials of a file one spelling each, and asks about two that are a slip of typing apart. */
final class Serials {
    private final ImportOptions options;
    private final Map<String, String> spellings = new HashMap<>();
    private final Map<String, String> bySkeleton = new HashMap<>();

    Serials(List<String> ofTheTest, ImportOptions options) {
        this.options = options;
        for (String serial : ofTheTest) {
            spellings.put(serial.toLowerCase(Locale.ROOT), serial);
            bySkeleton.putIfAbsent(Names.skeletonOf(serial), serial);
        }
    }

    String of(String written) {
        String key = written.toLowerCase(Locale.ROOT);
        String known = spellings.get(key);
        if (known != null) {
            return known;
        }
        String skeleton = Names.skeletonOf(written);
        String alike = skeleton.isEmpty() ? null : bySkeleton.putIfAbsent(skeleton, written);
        String serial = alike == null || alike.equals(written)
                ? written
                : Names.asItLooks(alike).equalsIgnoreCase(Names.asItLooks(written))
                                || !TwoWayQuestion.LOOK_ALIKE.isSecond(
                                        options, () -> Texts.quote(written) + " looks like " + Texts.quote(alike) + ".")
                        ? alike
                        : written;
        spellings.put(key, serial);
        return serial;
    }
}
