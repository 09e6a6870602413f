package org.acceptline.system.web;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.input.Texts;
import org.acceptline.system.database.Transactions;
import org.jspecify.annotations.Nullable;

/** Holds the files of a refused form for its next try, since no page can fill a file field in. Only their sender can use them. */
@RequestScoped
public class HeldFiles {
    @Inject
    Uploads uploads;

    @Inject
    Transactions transactions;

    @Inject
    CurrentRequest current;

    private final List<FileForm.Chosen> chosen = new ArrayList<>();
    private final List<ReceivedFile> fetched = new ArrayList<>();

    /** The files that a form holds, and then those just chosen. If it is refused, it will hold them all. */
    public List<FileForm.Chosen> allOf(FileForm sent) {
        holdIfRefused(sent.files());
        List<FileForm.Chosen> all = new ArrayList<>(heldBy(sent.form()));
        all.addAll(sent.files());
        return all;
    }

    /** For a form that takes one file: the one just chosen, or else the one that it holds. Null if it has none. */
    public FileForm.@Nullable Chosen oneOf(FileForm sent) {
        if (sent.files().isEmpty()) {
            return heldBy(sent.form()).stream().findFirst().orElse(null);
        }
        sent.form().held().keySet().forEach(sent.form()::remove);
        holdIfRefused(List.of(sent.onlyFile()));
        return sent.onlyFile();
    }

    void holdIfRefused(List<FileForm.Chosen> files) {
        chosen.addAll(files);
    }

    /** They are on disk until the request ends. */
    List<FileForm.Chosen> heldBy(Form form) {
        List<FileForm.Chosen> files = new ArrayList<>();
        for (String field : form.held().keySet()) {
            ReceivedFile file = uploads.fetch(
                    Uploads.Owner.ACCOUNT,
                    current.actor().accountId(),
                    idIn(field),
                    (name, content) -> ReceivedFile.from(name, content, Limits.FILES_BYTES));
            fetched.add(file);
            files.add(new FileForm.Chosen(file.name(), file.path()));
        }
        return files;
    }

    /** Stores what was just chosen, and leaves the form naming only files that are there. */
    void hold(Form form) {
        if (!current.signedIn() || (chosen.isEmpty() && form.held().isEmpty())) {
            return;
        }
        long user = current.actor().accountId();
        transactions.writing(() -> {
            for (FileForm.Chosen file : chosen) {
                String name = storable(file.name());
                form.with(Form.HELD + uploads.keep(Uploads.Owner.ACCOUNT, user, name, file.path()), name);
            }
            form.held().keySet().stream()
                    .filter(field -> !uploads.has(Uploads.Owner.ACCOUNT, user, idIn(field)))
                    .forEach(form::remove);
            return form;
        });
    }

    /** The end of a long name is kept, since it tells the file's kind. */
    static String storable(String name) {
        return name.substring(Math.max(0, name.length() - Texts.NAME)).replace("\0", "");
    }

    /** No upload has the number 0. */
    private static long idIn(String field) {
        String number = field.substring(Form.HELD.length());
        return number.matches("\\d{1,18}") ? Long.parseLong(number) : 0;
    }

    @PreDestroy
    void deleteCopies() {
        fetched.forEach(ReceivedFile::close);
    }
}
