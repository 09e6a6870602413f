package org.acceptline.system.web;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.acceptline.core.input.Refusal;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;

/** A posted form with the files that were chosen in it. They are on disk until the request ends. */
public record FileForm(Form form, List<Chosen> files) {
    public record Chosen(String name, Path path) {}

    public static FileForm of(MultipartFormDataInput parts, FormReader reader) {
        Map<String, String> values = new TreeMap<>();
        List<Chosen> files = new ArrayList<>();
        parts.getValues().forEach((field, given) -> {
            for (FormValue value : given) {
                if (!value.isFileItem()) {
                    values.put(field, value.getValue());
                } else if (!value.getFileItem().isInMemory()
                        && !requireNonNullElse(value.getFileName(), "").isEmpty()) {
                    files.add(
                            new Chosen(value.getFileName(), value.getFileItem().getFile()));
                }
            }
        });
        return new FileForm(reader.checked(values), files);
    }

    public Chosen onlyFile() {
        if (files.size() != 1) {
            throw Refusal.invalid("", "Choose one file.");
        }
        return files.get(0);
    }
}
