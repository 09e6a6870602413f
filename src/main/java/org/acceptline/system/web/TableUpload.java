package org.acceptline.system.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.tables.TableLimits;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** A posted form that carries a table, as a file or as pasted rows. */
public record TableUpload(Form form, @Nullable Path file, String fileName) {
    private static final String PASTED = "rows";

    public static TableUpload of(MultipartFormDataInput parts, FormReader reader) {
        Map<String, String> values = new TreeMap<>();
        Path file = null;
        String name = "pasted rows";
        for (Map.Entry<String, Collection<FormValue>> part : parts.getValues().entrySet()) {
            for (FormValue value : part.getValue()) {
                if (!value.isFileItem()) {
                    values.put(part.getKey(), value.getValue());
                } else if (!value.getFileItem().isInMemory()
                        && value.getFileItem().getFile().toFile().length() > 0) {
                    file = value.getFileItem().getFile();
                    name = value.getFileName();
                    values.put(
                            "chosen", value.getFileName() + " " + file.toFile().length());
                }
            }
        }
        return new TableUpload(reader.checked(values), file, name.substring(Math.max(0, name.length() - Texts.NAME)));
    }

    public boolean isEmpty() {
        return file == null && form.value(PASTED).isBlank();
    }

    public <T> T read(Function<Path, T> reader) {
        if (file != null) {
            Path chosen = file;
            return Headroom.holding(TableLimits.memoryToRead(chosen), () -> reader.apply(chosen));
        }
        if (isEmpty()) {
            throw Refusal.invalid("", "Choose a file that is not empty.");
        }
        try (ReceivedFile pasted = ReceivedFile.from(
                PASTED, new ByteArrayInputStream(form.value(PASTED).getBytes(UTF_8)))) {
            return reader.apply(pasted.path());
        }
    }
}
