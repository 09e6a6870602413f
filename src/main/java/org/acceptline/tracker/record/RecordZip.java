package org.acceptline.tracker.record;

import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.util.Map;
import java.util.SortedMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.acceptline.core.logbook.Entry;
import org.acceptline.system.web.Download;
import org.acceptline.tracker.evidence.Attachments;

/** A record with its attachments. The names of its files are a stored format. */
public final class RecordZip {
    static final String FOLDER = "attachments/";
    private static final int LONGEST_NAME = 100;

    private RecordZip() {}

    /** In characters that every file system keeps as they are. The log has the name as it was given. */
    static String pathOf(long id, Entry.Attachment file) {
        String name = file.fileName().replaceAll("[^A-Za-z0-9._-]|\\.$", "_");
        return FOLDER + id + "-" + name.substring(Math.max(0, name.length() - LONGEST_NAME));
    }

    public static Response download(RecordFile record, String name, Attachments attachments) {
        SortedMap<Long, Entry.Attachment> files = record.attachments();
        StreamingOutput bytes = out -> {
            // Not closed on failure: that would end a ZIP which lacks files as if it were whole.
            ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16));
            // Most of the bytes are photos, which no effort makes smaller.
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry(name + ".json"));
            try (InputStream json = record.json()) {
                json.transferTo(zip);
            }
            for (Map.Entry<Long, Entry.Attachment> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(pathOf(file.getKey(), file.getValue())));
                attachments.copy(file.getValue(), zip);
            }
            zip.close();
        };
        return Download.attachment(name + ".zip", "application/zip", bytes);
    }
}
