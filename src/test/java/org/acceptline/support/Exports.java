package org.acceptline.support;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;

/** Reads exports back. */
public final class Exports {
    private Exports() {}

    /** The text of each page, with its line breaks as spaces. */
    public static List<String> pdfPages(Client.Reply reply) throws IOException {
        try (PDDocument pdf = Loader.loadPDF(reply.expect(200).bytes())) {
            List<String> pages = new ArrayList<>();
            PDFTextStripper stripper = new PDFTextStripper();
            for (int page = 1; page <= pdf.getNumberOfPages(); page++) {
                stripper.setStartPage(page);
                stripper.setEndPage(page);
                pages.add(stripper.getText(pdf).replaceAll("\\s+", " "));
            }
            return pages;
        }
    }

    public static String pdfText(Client.Reply reply) throws IOException {
        return String.join(" ", pdfPages(reply));
    }

    /** Each cell of a sheet that is not empty, as "TYPE value". */
    public static List<String> cells(Client.Reply reply, String sheet) throws IOException {
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(new ByteArrayInputStream(reply.expect(200).bytes()))) {
            return workbook.findSheet(sheet).orElseThrow().read().stream()
                    .flatMap(row -> row.stream().filter(Objects::nonNull))
                    .map((Cell cell) -> cell.getType() + " " + cell.getText())
                    .toList();
        }
    }
}
