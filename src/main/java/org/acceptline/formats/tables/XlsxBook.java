package org.acceptline.formats.tables;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acceptline.core.input.Refusal;
import org.jspecify.annotations.Nullable;

/** An Office Open XML workbook, Transitional or Strict. Formulas give their cached values, or with none their own text. */
final class XlsxBook implements Book {
    private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3})(\\d{1,7}):([A-Z]{1,3})(\\d{1,7})");
    private static final int MOST_DEFINITIONS = 100_000;
    private static final int MOST_STRINGS = 2 * TableLimits.ROWS;
    private static final int LONGEST_NUMBER = 60;

    private record Relation(String type, String part) {}

    private final Archive archive;
    private final Map<String, String> sheetParts = new LinkedHashMap<>();
    private final List<String> strings = new ArrayList<>();
    private final List<CellFormat> formats = new ArrayList<>();
    private boolean from1904;

    /** Programs that cannot calculate store 0 for each formula, and ask whoever opens the file to do it. */
    private boolean uncalculated;

    XlsxBook(Archive archive) {
        this.archive = archive;
        String workbook = partOf(relationsOf(""), "/officeDocument").orElse("xl/workbook.xml");
        if (!archive.has(workbook) || !workbook.matches("(?i).*(workbook[^/]*|xl/.*)\\.xml")) {
            throw Book.notAWorkbook();
        }
        Map<String, Relation> relations = relationsOf(workbook);
        archive.read(workbook, xml -> {
            while (xml.nextWithin(0)) {
                if (xml.name().equals("workbookPr")) {
                    from1904 |= xml.flag("date1904");
                } else if (xml.name().equals("calcPr")) {
                    uncalculated |= xml.flag("fullCalcOnLoad");
                } else if (xml.name().equals("sheet") && xml.attribute("state").matches("|visible")) {
                    Relation sheet = relations.get(xml.attribute("id"));
                    if (sheet != null && sheet.type().endsWith("/worksheet")) {
                        sheetParts.put(xml.attribute("name"), sheet.part());
                        requireFew(sheetParts.size(), MOST_DEFINITIONS);
                    }
                }
            }
        });
        partOf(relations, "/sharedStrings").ifPresent(part -> archive.read(part, this::readStrings));
        partOf(relations, "/styles").ifPresent(part -> archive.read(part, this::readFormats));
    }

    private Optional<String> partOf(Map<String, Relation> relations, String type) {
        return relations.values().stream()
                .filter(relation -> relation.type().endsWith(type) && archive.has(relation.part()))
                .map(Relation::part)
                .findFirst();
    }

    private Map<String, Relation> relationsOf(String part) {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, Relation> relations = new HashMap<>();
        if (archive.has(list)) {
            archive.read(list, xml -> {
                while (xml.nextWithin(0)) {
                    String target = xml.attribute("Target");
                    String path = org.apache.commons.io.FilenameUtils.normalize(
                            target.startsWith("/") ? target.substring(1) : folder + target, true);
                    relations.put(
                            xml.attribute("Id"), new Relation(xml.attribute("Type"), requireNonNullElse(path, "")));
                    requireFew(relations.size(), MOST_DEFINITIONS);
                }
            });
        }
        return relations;
    }

    private void readStrings(Xml xml) {
        while (xml.nextWithin(0)) {
            if (xml.name().equals("si")) {
                strings.add(richText(xml));
                requireFew(strings.size(), MOST_STRINGS);
            }
        }
    }

    /** Without the phonetic guides that Japanese text carries. */
    private static String richText(Xml xml) {
        StringBuilder text = new StringBuilder();
        for (int own = xml.depth(); xml.nextWithin(own); ) {
            if (xml.name().equals("rPh")) {
                xml.skip();
            } else if (xml.name().equals("t")) {
                xml.addText(text);
            }
        }
        return unescaped(text.toString());
    }

    private static String unescaped(String text) {
        return !text.contains("_x")
                ? text
                : Workbooks.CHARACTER_ESCAPE
                        .matcher(text)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    private void readFormats(Xml xml) {
        Map<Integer, CellFormat> defined = new HashMap<>();
        while (xml.nextWithin(0)) {
            if (xml.name().equals("numFmt")) {
                int id = xml.number("numFmtId", 0);
                defined.put(id, CellFormat.of(0, xml.attribute("formatCode")));
                requireFew(defined.size(), MOST_DEFINITIONS);
            } else if (xml.name().equals("cellXfs")) {
                for (int own = xml.depth(); xml.nextWithin(own); ) {
                    if (xml.name().equals("xf")) {
                        formats.add(defined.computeIfAbsent(xml.number("numFmtId", 0), id -> CellFormat.of(id, null)));
                        requireFew(formats.size(), MOST_DEFINITIONS);
                    }
                }
            }
        }
    }

    private static void requireFew(int count, int most) {
        if (count > most) {
            throw Refusal.tooLarge(
                    "file", "The workbook has more styles, sheets or texts than the limit. Save the one sheet as CSV.");
        }
    }

    @Override
    public List<String> sheets() {
        return List.copyOf(sheetParts.keySet());
    }

    @Override
    public SheetSource.Stored sheet(String name) {
        String part = requireNonNull(sheetParts.get(name));
        return new SheetSource.Stored() {
            @Override
            public void read(Predicate<Row> visitor) {
                archive.read(part, xml -> readRows(xml, visitor));
            }

            @Override
            public void describe(SheetSource.Geometry geometry) {
                archive.read(part, xml -> readGeometry(xml, geometry));
            }
        };
    }

    private static void readGeometry(Xml xml, SheetSource.Geometry geometry) {
        int number = 0;
        while (xml.nextWithin(0)) {
            if (xml.name().equals("row") && xml.depth() == 3) {
                number = xml.number("r", number + 1);
                if (xml.flag("hidden")) {
                    geometry.hide(number);
                }
            } else if (xml.name().equals("mergeCell")) {
                Matcher range = RANGE.matcher(xml.attribute("ref"));
                if (range.matches()) {
                    geometry.merge(new SheetSource.Merge(
                            Integer.parseInt(range.group(2)),
                            Integer.parseInt(range.group(4)),
                            columnOf(range.group(1)),
                            columnOf(range.group(3))));
                }
            }
        }
    }

    private void readRows(Xml xml, Predicate<Row> visitor) {
        RowBuilder builder = new RowBuilder();
        int number = 0;
        while (xml.nextWithin(0)) {
            if (xml.name().equals("row") && xml.depth() == 3) {
                number = Math.max(number + 1, xml.number("r", 0));
                builder.begin(number);
                int column = -1;
                for (int own = xml.depth(); xml.nextWithin(own); ) {
                    if (xml.name().equals("c")) {
                        int named = columnOf(xml.attribute("r"));
                        column = named < 0 ? column + 1 : named;
                        readCell(xml, column, builder);
                    }
                }
                Row row = builder.build();
                if (row.width() > 0 && !visitor.test(row)) {
                    return;
                }
            }
        }
    }

    private void readCell(Xml xml, int column, RowBuilder row) {
        String type = xml.attribute("t");
        int style = xml.number("s", 0);
        CellFormat format = style < formats.size() ? formats.get(style) : CellFormat.PLAIN;
        String stored = "";
        String formula = null;
        for (int own = xml.depth(); xml.nextWithin(own); ) {
            switch (xml.name()) {
                case "v" -> stored = xml.text();
                case "f" -> formula = xml.text();
                case "is" -> stored = richText(xml);
                default -> xml.skip();
            }
        }
        if (formula != null) {
            row.formula(column, formula);
        }
        String value = stored;
        // A formula that was never calculated has no value, unlike one that gave an empty text.
        if (formula != null
                && (value.isBlank()
                        ? !type.equals("str")
                        : uncalculated && value.strip().equals("0"))) {
            row.text(column, "=" + formula);
            return;
        } else if (value.isBlank()) {
            return;
        }
        switch (type) {
            case "s" -> row.text(column, Book.reading(() -> strings.get(Integer.parseInt(value.strip()))));
            case "b" -> row.text(column, String.valueOf(value.matches("1|true")));
            case "d" -> row.figure(column, format.text(value.strip()), formula != null);
            case "str" -> row.text(column, unescaped(value));
            case "", "n" -> {
                BigDecimal figure = decimal(value.strip());
                if (figure == null) {
                    row.text(column, value);
                } else {
                    row.figure(column, format.text(figure, from1904), formula != null);
                }
            }
            default -> row.text(column, value);
        }
    }

    /** Null for such as NaN, which some programs write. */
    static @Nullable BigDecimal decimal(String value) {
        try {
            return value.length() > LONGEST_NUMBER ? null : new BigDecimal(value);
        } catch (NumberFormatException notANumber) {
            return null;
        }
    }

    /** From a reference such as C7; −1 if it has no letters. */
    private static int columnOf(String reference) {
        int column = 0;
        for (int i = 0;
                i < Math.min(3, reference.length()) && reference.charAt(i) >= 'A' && reference.charAt(i) <= 'Z';
                i++) {
            column = 26 * column + reference.charAt(i) - 'A' + 1;
        }
        return column - 1;
    }
}
