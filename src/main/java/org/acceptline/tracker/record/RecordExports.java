package org.acceptline.tracker.record;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.InputStream;
import org.acceptline.system.pdf.Letterhead;
import org.acceptline.system.web.Download;
import org.acceptline.system.web.Headroom;
import org.acceptline.tracker.evidence.Attachments;
import org.jspecify.annotations.Nullable;

/** A record or a draft, in the format that was asked for. */
@ApplicationScoped
class RecordExports {
    @Inject
    Attachments attachments;

    @Inject
    Letterhead letterhead;

    Response of(RecordFile file, Records.@Nullable Listed listed, String name, String format, boolean annex) {
        if (format.equals("json")) {
            StreamingOutput json = out -> {
                try (InputStream in = file.json()) {
                    in.transferTo(out);
                }
            };
            return Download.attachment(name + ".json", MediaType.APPLICATION_JSON, json);
        } else if (format.equals("zip")) {
            return RecordZip.download(file, name, attachments);
        }
        return Headroom.holding(
                file.memoryToReplay(), () -> document(new RecordView(file, listed), name, format, annex));
    }

    private Response document(RecordView view, String name, String format, boolean annex) {
        return switch (format) {
            case "pdf" ->
                RecordPdf.of(view, annex, view.evidence().pictures(attachments)).toResponse(name);
            case "xlsx" ->
                Download.workbook(name, view.title(), new RecordTables(view).sheets(), letterhead.workbookLogo());
            default -> Download.csv(name, new RecordTables(view).single());
        };
    }
}
