package org.acceptline.formats.tables;

/** Estimates the room that text takes in a spreadsheet's cell, in widths of a digit of Arial. It errs towards too much. */
final class Wrapping {
    private static final int FIRST_WIDE_SCRIPT = 0x1100;

    private Wrapping() {}

    /** Of its longest line. */
    static int widest(String text) {
        return (int) Math.ceil(text.lines().mapToDouble(Wrapping::width).max().orElse(0));
    }

    /** Lines break between words, and inside one that is longer than a line. */
    static int lines(String text, int room) {
        if (text.indexOf('\n') < 0 && width(text) <= room) {
            return 1;
        }
        int columns = Math.max(1, room);
        int lines = 0;
        for (String paragraph : text.split("\n", -1)) {
            lines++;
            double used = 0;
            for (String word : paragraph.split(" ", -1)) {
                double width = width(word);
                if (used > 0 && used + width > columns) {
                    lines++;
                    used = 0;
                }
                for (used += width; used > columns; used -= columns) {
                    lines++;
                }
                used += width(" ");
            }
        }
        return lines;
    }

    private static double width(String text) {
        double width = 0;
        for (int i = 0; i < text.length(); i++) {
            char one = text.charAt(i);
            if (one >= FIRST_WIDE_SCRIPT) {
                width += 2;
            } else if (Character.isUpperCase(one) || "mw%@жмшщыюф".indexOf(one) >= 0) {
                width += 1.5;
            } else {
                width += " .,:;'-()/fijlrt".indexOf(one) >= 0 ? 0.6 : 1;
            }
        }
        return width;
    }
}
