package org.acceptline.system.pdf;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.nio.file.Path;
import org.acceptline.core.input.Refusal;
import org.acceptline.formats.tables.Workbooks;
import org.acceptline.system.database.Sql;
import org.jspecify.annotations.Nullable;

/** The organisation's logo, for documents. Templates reach it as {@code cdi:letterhead}. */
@ApplicationScoped
@Named("letterhead")
public class Letterhead {
    private static final int LONGEST_SIDE = 600;

    @Inject
    Sql sql;

    public @Nullable Picture logo() {
        return sql.first(
                        "select width, height, content from logo",
                        row -> new Picture(Picture.PNG, row.getInt(1), row.getInt(2), row.getBytes(3)))
                .orElse(null);
    }

    public Workbooks.@Nullable Logo workbookLogo() {
        Picture logo = logo();
        return logo == null ? null : new Workbooks.Logo(logo.bytes(), logo.width(), logo.height());
    }

    public Picture setLogo(Path file) {
        Picture logo = Pictures.scaled(file, LONGEST_SIDE, Picture.PNG)
                .orElseThrow(() -> Refusal.invalid(
                        "logo",
                        "This is not a picture that can be read. Save the logo as a PNG, or as a JPEG in RGB."));
        sql.execute("""
                insert into logo (id, width, height, content) values (1, ?, ?, ?) on conflict (id)
                do update set width = excluded.width, height = excluded.height, content = excluded.content""", logo.width(), logo.height(), logo.bytes());
        return logo;
    }

    public void removeLogo() {
        sql.execute("delete from logo");
    }
}
