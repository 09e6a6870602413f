package org.acceptline.tracker.record.export;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.InputStream;
import java.util.function.Supplier;
import org.acceptline.system.pdf.Letterhead;
import org.acceptline.system.web.Download;
import org.acceptline.system.web.Headroom;
import org.acceptline.tracker.evidence.Attachments;
import org.acceptline.tracker.ledger.log.LogSize;
import org.acceptline.tracker.record.RecordFile;
import org.acceptline.tracker.record.RecordZip;
import org.acceptline.tracker.record.Records;
import org.jspecify.annotations.Nullable;

/** A record or a draft, in the format that was asked for. */
@ApplicationScoped
public class RecordExports {
    @Inject
    Attachments attachments;

    @Inject
    Letterhead letterhead;

    /** The file is made or read only once there is memory for it. */
    public Response of(
            LogSize size,
            Supplier<RecordFile> file,
            Records.@Nullable Listed listed,
            String name,
            String format,
            boolean annex) {
        long memory = switch (format) {
            case "json", "zip" -> size.toPack();
            case "pdf" -> size.toPrint(annex);
            default -> size.toTabulate();
        };
        return Headroom.holdingLog(memory, () -> {
            Response answer = export(file.get(), listed, name, format, annex);
            if (answer.getEntity() instanceof StreamingOutput) {
                Headroom.keepWhileAnswering();
            }
            return answer;
        });
    }

    private Response export(
            RecordFile file, Records.@Nullable Listed listed, String name, String format, boolean annex) {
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
        return document(new RecordView(file, listed), name, format, annex);
    }

    private Response document(RecordView view, String name, String format, boolean annex) {
        return switch (format) {
            case "pdf" ->
                RecordPdf.of(view, annex, view.evidence().pictures(attachments)).toResponse(name);
            case "xlsx" ->
                Download.longWorkbook(name, view.title(), new RecordTables(view).sheets(), letterhead.workbookLogo());
            default -> Download.longCsv(name, new RecordTables(view).single());
        };
    }
}
