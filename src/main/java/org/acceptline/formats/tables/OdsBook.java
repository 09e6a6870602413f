package org.acceptline.formats.tables;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** An OpenDocument spreadsheet. It is streamed, since one element can stand for a million repeated rows. */
final class OdsBook implements Book {
    static final String CONTENT = "content.xml";

    private static final String MANIFEST = "META-INF/manifest.xml";
    private static final int MOST_SHEETS = 10_000;
    private static final int LONGEST_SPACE = 100;

    private final Archive archive;
    private final List<String> sheets = new ArrayList<>();

    OdsBook(Archive archive) {
        this.archive = archive;
        if (archive.has(MANIFEST)) {
            archive.read(MANIFEST, xml -> {
                while (xml.nextWithin(0)) {
                    if (xml.name().equals("encryption-data")) {
                        throw Book.encrypted();
                    }
                }
            });
        }
        archive.read(CONTENT, this::readSheetNames);
    }

    private void readSheetNames(Xml xml) {
        Set<String> hiddenStyles = new HashSet<>();
        String style = "";
        while (xml.nextWithin(0) && sheets.size() + hiddenStyles.size() < MOST_SHEETS) {
            if (xml.name().equals("style")) {
                style = xml.attribute("name");
            } else if (xml.name().equals("table-properties")
                    && xml.attribute("display").equals("false")) {
                hiddenStyles.add(style);
            } else if (xml.depth() == 3 && xml.name().matches("text|presentation|drawing")) {
                throw Book.notAWorkbook();
            } else if (xml.name().equals("table")) {
                if (!hiddenStyles.contains(xml.attribute("style-name"))) {
                    sheets.add(xml.attribute("name"));
                }
                xml.skip();
            }
        }
    }

    @Override
    public List<String> sheets() {
        return sheets;
    }

    @Override
    public SheetSource.Stored sheet(String name) {
        return new SheetSource.Stored() {
            @Override
            public void read(Predicate<Row> visitor) {
                archive.read(CONTENT, xml -> readRows(xml, name, new SheetSource.Geometry(), visitor));
            }

            @Override
            public void describe(SheetSource.Geometry geometry) {
                archive.read(CONTENT, xml -> readRows(xml, name, geometry, row -> true));
            }
        };
    }

    private static void readRows(Xml xml, String sheet, SheetSource.Geometry geometry, Predicate<Row> visitor) {
        while (xml.nextWithin(0)
                && !(xml.name().equals("table") && xml.attribute("name").equals(sheet))) {
            if (xml.name().equals("table")) {
                xml.skip();
            }
        }
        RowBuilder builder = new RowBuilder();
        long number = 1;
        for (int table = xml.depth(); xml.nextWithin(table); ) {
            if (!xml.name().equals("table-row")) {
                continue;
            }
            int repeats = xml.number("number-rows-repeated", 1);
            boolean hidden = xml.attribute("visibility").matches("collapse|filter");
            int first = (int) Math.min(number, TableLimits.ROWS);
            builder.begin(first);
            readCells(xml, first, builder, geometry);
            Row row = builder.build();
            if (row.width() > 0 && number + repeats - 1 > TableLimits.ROWS) {
                throw TableLimits.tooManyRows();
            }
            for (int i = 0; row.width() > 0 && i < repeats; i++) {
                if (hidden) {
                    geometry.hide(first + i);
                }
                if (!visitor.test(new Row(first + i, row.cells(), row.typed(), row.copies(), row.sums()))) {
                    return;
                }
            }
            number += repeats;
        }
    }

    private static void readCells(Xml xml, int number, RowBuilder row, SheetSource.Geometry geometry) {
        int column = 0;
        for (int own = xml.depth(); xml.nextWithin(own); ) {
            int repeats = Math.min(xml.number("number-columns-repeated", 1), TableLimits.COLUMNS + 1);
            if (xml.name().equals("table-cell") && column <= TableLimits.COLUMNS) {
                int rows = Math.min(xml.number("number-rows-spanned", 1), TableLimits.ROWS);
                int columns = Math.min(xml.number("number-columns-spanned", 1), TableLimits.COLUMNS);
                if (rows > 1 || columns > 1) {
                    geometry.merge(new SheetSource.Merge(number, number + rows - 1, column, column + columns - 1));
                }
                readCell(xml, column, repeats, row);
            } else {
                xml.skip();
            }
            column = Math.min(column + repeats, TableLimits.COLUMNS + 1);
        }
    }

    private static void readCell(Xml xml, int column, int repeats, RowBuilder row) {
        String type = xml.attribute("value-type");
        String formula = xml.attribute("formula");
        BigDecimal value = XlsxBook.decimal(xml.attribute("value"));
        String iso = xml.attribute("date-value") + xml.attribute("time-value");
        String truth = xml.attribute("boolean-value");
        String stated = xml.attribute("string-value");
        String paragraphs = shownText(xml);
        String shown = !stated.isEmpty()
                ? stated
                : paragraphs.isEmpty() && !type.equals("string") && !formula.isEmpty()
                        ? formula.replaceFirst("^\\w*:?=?", "=")
                        : paragraphs;
        if (!formula.isEmpty()) {
            row.formula(
                    column,
                    formula.replaceFirst("^\\w*:?=", "")
                            .replaceAll("\\[\\.|(?<=:)\\.|]", "")
                            .replaceAll("\\[[^.]*\\.", "!"));
        }
        String figure = null;
        if (!iso.isEmpty()) {
            figure = new CellFormat(type.equals("date"), shown.contains(":"), false, 0).text(iso);
        } else if (value != null && !type.equals("string") && !shown.startsWith("#")) {
            figure = new CellFormat(
                            false, false, type.equals("percentage"), shown.matches("0\\d{1,39}") ? shown.length() : 0)
                    .text(value, false);
        }
        for (int i = 0; i < repeats; i++) {
            if (figure != null) {
                row.figure(column + i, figure, !formula.isEmpty());
            } else {
                row.text(column + i, truth.isEmpty() ? shown : truth);
            }
        }
    }

    /** The cell's paragraphs, without any comment on it. */
    private static String shownText(Xml xml) {
        StringBuilder text = new StringBuilder();
        for (int cell = xml.depth(); xml.nextWithin(cell); ) {
            if (!xml.name().equals("p")) {
                xml.skip();
                continue;
            }
            text.append(text.isEmpty() ? "" : "\n");
            for (int paragraph = xml.depth(); xml.nextWithin(paragraph, text); ) {
                switch (xml.name()) {
                    case "s" -> text.append(" ".repeat(Math.min(xml.number("c", 1), LONGEST_SPACE)));
                    case "tab" -> text.append('\t');
                    case "line-break" -> text.append('\n');
                    default -> {}
                }
                if (text.length() > TableLimits.CELL_CHARACTERS) {
                    throw TableLimits.tooLongACell();
                }
            }
            if (text.length() > TableLimits.CELL_CHARACTERS) {
                throw TableLimits.tooLongACell();
            }
        }
        return text.toString();
    }
}
