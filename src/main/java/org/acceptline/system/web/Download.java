package org.acceptline.system.web;

import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.List;
import org.acceptline.formats.tables.CsvFiles;
import org.acceptline.formats.tables.Table;
import org.acceptline.formats.tables.Workbooks;
import org.jspecify.annotations.Nullable;

/** Answers that are files to save. */
public final class Download {
    private Download() {}

    public static Response csv(String name, Table table) {
        return attachment(name + ".csv", CsvFiles.TYPE, CsvFiles.write(table));
    }

    /** Written as it is sent, so its rows must need no transaction. */
    public static Response longCsv(String name, Table table) {
        return attachment(name + ".csv", CsvFiles.TYPE, (StreamingOutput) out -> CsvFiles.write(table, out));
    }

    public static Response workbook(String name, String stamp, List<Table> tables) {
        return attachment(name + ".xlsx", Workbooks.TYPE, Workbooks.write(stamp, tables));
    }

    /** Like {@link #longCsv}. */
    public static Response longWorkbook(String name, String stamp, List<Table> tables, Workbooks.@Nullable Logo logo) {
        return attachment(
                name + ".xlsx", Workbooks.TYPE, (StreamingOutput) out -> Workbooks.write(stamp, tables, logo, out));
    }

    /** A file that a user sent, under its own name. Even if a browser opens it, it has no scripts and no origin. */
    public static Response untrusted(String fileName, String type, boolean inline, long bytes, Object content) {
        return Response.ok(content, type)
                .header("Content-Length", bytes)
                .header(
                        "Content-Security-Policy",
                        "sandbox; default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'")
                .header(
                        "Content-Disposition",
                        (inline ? "inline" : "attachment") + plainName(fileName) + "; filename*=UTF-8''"
                                + Http.encode(fileName).replace("+", "%20").replace("*", "%2A"))
                .build();
    }

    public static Response attachment(String fileName, String type, Object content) {
        return Response.ok(content, type)
                .header("Content-Disposition", "attachment" + plainName(fileName))
                .build();
    }

    private static String plainName(String fileName) {
        return "; filename=\"" + fileName.replaceAll("[^\\w.-]", "_") + "\"";
    }
}
