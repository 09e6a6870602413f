package org.acceptline.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.IntFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small files that unpack to much. */
public final class Bombs {
    private Bombs() {}

    /** An XLSX whose one sheet has these pieces between an opening and a closing. */
    public static byte[] workbook(String opening, int pieces, IntFunction<String> piece, String closing) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            zip.write("<workbook><sheets><sheet name=\"Log\" id=\"1\"/></sheets></workbook>".getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry("xl/_rels/workbook.xml.rels"));
            zip.write(
                    "<Relationships><Relationship Id=\"1\" Type=\"x/worksheet\" Target=\"worksheets/1.xml\"/></Relationships>"
                            .getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry("xl/worksheets/1.xml"));
            zip.write(("<worksheet><sheetData>" + opening).getBytes(UTF_8));
            for (int i = 0; i < pieces; i++) {
                zip.write(piece.apply(i).getBytes(UTF_8));
            }
            zip.write((closing + "</sheetData></worksheet>").getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
