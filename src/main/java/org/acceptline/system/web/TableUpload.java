package org.acceptline.system.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.acceptline.core.input.Refusal;
import org.acceptline.formats.tables.TableLimits;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** A posted form that carries a table: as a file just chosen, as one that it holds since a refusal, or as pasted rows. */
public final class TableUpload {
    private static final String PASTED = "rows";

    private final Form form;
    private final FileForm.@Nullable Chosen chosen;
    private final HeldFiles heldFiles;

    private TableUpload(Form form, FileForm.@Nullable Chosen chosen, HeldFiles heldFiles) {
        this.form = form;
        this.chosen = chosen;
        this.heldFiles = heldFiles;
    }

    public static TableUpload of(MultipartFormDataInput parts, FormReader reader) {
        FileForm sent = FileForm.of(parts, reader);
        Form form = sent.form();
        FileForm.Chosen chosen = sent.files().stream().findFirst().orElse(null);
        if (chosen != null) {
            form.held().keySet().forEach(form::remove);
            // Another file makes it another request.
            form.with("chosen", chosen.name() + " " + chosen.path().toFile().length());
            reader.heldFiles.holdIfRefused(List.of(chosen));
        }
        return new TableUpload(form, chosen, reader.heldFiles);
    }

    public Form form() {
        return form;
    }

    public String fileName() {
        return HeldFiles.storable(
                chosen != null
                        ? chosen.name()
                        : form.held().values().stream().findFirst().orElse("pasted rows"));
    }

    public boolean isEmpty() {
        return !hasFile() && form.value(PASTED).isBlank();
    }

    private boolean hasFile() {
        return chosen != null || !form.held().isEmpty();
    }

    public <T> T read(Function<Path, T> reader) {
        if (!form.value(PASTED).isBlank()) {
            if (hasFile()) {
                throw Refusal.invalid(PASTED, "There is a file too. Clear these rows, or untick the file.");
            }
            try (ReceivedFile pasted = ReceivedFile.from(
                    PASTED, new ByteArrayInputStream(form.value(PASTED).getBytes(UTF_8)))) {
                return reader.apply(pasted.path());
            }
        }
        Path file = (chosen != null ? List.of(chosen) : heldFiles.heldBy(form))
                .stream()
                        .map(FileForm.Chosen::path)
                        .filter(path -> path.toFile().length() > 0)
                        .findFirst()
                        .orElseThrow(() -> Refusal.invalid("", "Choose a file that is not empty."));
        return Headroom.holding(TableLimits.memoryToRead(file), () -> reader.apply(file));
    }
}
