package org.acceptline.tracker.imports.read;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.tracker.imports.cells.Cells;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Names;
import org.acceptline.tracker.imports.profile.TwoWayQuestion;
import org.jspecify.annotations.Nullable;

/** Gives the serials of a file one spelling each, and asks about two that are a slip of typing apart. */
final class Serials {
    private static final Pattern SEVERAL = Pattern.compile("(\\D{1,20})\\d+ ?([,;&+]|and) ?\\1\\d.*");

    /** Each serial that has been read, so that all its rows share one string. */
    private final Map<String, String> read = new HashMap<>();

    private final Map<String, String> spellings = new HashMap<>();
    private final Map<String, String> bySkeleton = new HashMap<>();

    Serials(List<String> ofTheTest) {
        for (String serial : ofTheTest) {
            spellings.put(serial.toLowerCase(Locale.ROOT), serial);
            bySkeleton.putIfAbsent(Names.skeletonOf(serial), serial);
        }
    }

    /** The serial of the present row's unit; null if the row is spoilt by having none. */
    @Nullable
    String in(Cells cells) {
        String written = cells.cell(Field.UNIT);
        if (read.containsKey(written)) {
            return read.get(written);
        }
        return cells.read(cells.of(Field.UNIT), Map.of(), text -> {
            if (cells.plain(text).equals("n a")) {
                throw Refusal.invalid("", Texts.quote(text) + " is not a unit.");
            }
            if (cells.columns().layout() != Layout.LOG && SEVERAL.matcher(text).matches()) {
                throw Refusal.invalid(
                        "", Texts.quote(text) + " seems to name several units. Give each a row of its own.");
            }
            String serial = spellings.computeIfAbsent(
                    written.toLowerCase(Locale.ROOT),
                    unseen -> spelling(written, cells.columns().options()));
            read.put(serial, serial);
            return serial;
        });
    }

    private String spelling(String written, ImportOptions options) {
        String skeleton = Names.skeletonOf(written);
        String alike = skeleton.isEmpty() ? null : bySkeleton.putIfAbsent(skeleton, written);
        if (alike == null) {
            return written;
        }
        boolean same = Names.asItLooks(alike).equalsIgnoreCase(Names.asItLooks(written))
                || TwoWayQuestion.LOOK_ALIKE.is(
                        "same", options, () -> Texts.quote(written) + " looks like " + Texts.quote(alike) + ".");
        return same ? alike : written;
    }
}
