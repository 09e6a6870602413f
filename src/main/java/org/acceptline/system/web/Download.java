package org.acceptline.system.web;

import jakarta.ws.rs.core.Response;
import java.util.List;
import org.acceptline.core.tables.CsvFiles;
import org.acceptline.core.tables.Table;
import org.acceptline.core.tables.Workbooks;

/** Answers that are files to save. */
public final class Download {
    private Download() {}

    public static Response csv(String name, Table table) {
        return attachment(name + ".csv", CsvFiles.TYPE, CsvFiles.write(table));
    }

    public static Response workbook(String name, String stamp, List<Table> tables) {
        return attachment(name + ".xlsx", Workbooks.TYPE, Workbooks.write(stamp, tables));
    }

    public static Response attachment(String fileName, String type, Object content) {
        return Response.ok(content, type)
                .header("Content-Disposition", "attachment; filename=\"" + fileName.replaceAll("[^\\w.-]", "_") + "\"")
                .build();
    }
}
