package org.acceptline.prediction;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.acceptline.input.Refusal;
import org.acceptline.web.Form;
import org.acceptline.web.FormReader;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** A posted form that carries a table, and says how to read it. */
public class FileForm {
    @RestForm
    public @Nullable FileUpload file;

    @RestForm
    public @Nullable String csrf;

    @RestForm
    public @Nullable String once;

    @RestForm
    public @Nullable String name;

    @RestForm
    public @Nullable String source;

    @RestForm
    public @Nullable String rateUnit;

    @RestForm
    public @Nullable String append;

    @RestForm
    public @Nullable String sheet;

    @RestForm
    public @Nullable String encoding;

    @RestForm
    public @Nullable String decimalMark;

    Form checked(FormReader reader) {
        return reader.checked(new HashMap<>(Map.of("csrf", requireNonNullElse(csrf, ""), "form", "import")))
                .with("once", once)
                .with("name", name)
                .with("source", source)
                .with("rateUnit", rateUnit)
                .with("append", append)
                .with("sheet", sheet)
                .with("encoding", encoding)
                .with("decimalMark", decimalMark)
                .with("chosen", file == null ? null : file.fileName() + " " + file.size());
    }

    Path path() {
        if (file == null || file.size() == 0) {
            throw Refusal.invalid("", "Choose a file that is not empty.");
        }
        return file.uploadedFile();
    }
}
