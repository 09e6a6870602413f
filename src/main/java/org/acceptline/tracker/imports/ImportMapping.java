package org.acceptline.tracker.imports;

import static java.util.stream.Collectors.joining;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.ledger.Demonstration;
import org.hibernate.annotations.Filter;

/** How to read a kind of file, saved under a name for the whole lab. A user who is limited to programmes finds none. */
@Entity
@Filter(name = Demonstration.IN_PROGRAMMES, condition = "false")
public class ImportMapping extends PanacheEntityBase {
    record Stored(SortedMap<String, String> values) {}

    @Id
    private String name;

    @SuppressWarnings("UnusedVariable") // read by queries
    private String headers;

    private String options;

    protected ImportMapping() {}

    private ImportMapping(String name, List<String> headers, ImportOptions options) {
        this.name = name;
        this.headers = fingerprint(headers);
        this.options = stored(options);
    }

    /** Saves the options that hold for every such file, in place of any saved under that name. */
    public static ImportMapping save(String name, List<String> headers, ImportOptions options) {
        return getEntityManager().merge(new ImportMapping(name, headers, options));
    }

    public static List<ImportMapping> all() {
        return list("order by lower(name)");
    }

    public static Optional<ImportMapping> forHeaders(List<String> headers) {
        return find("headers = ?1 order by name", fingerprint(headers)).firstResultOptional();
    }

    /** The options given, filled in from the mapping that they name. */
    public static ImportOptions applied(ImportOptions given) {
        String name = given.text(ImportOptions.MAPPING);
        return name == null
                ? given
                : given.over(ImportMapping.<ImportMapping>findByIdOptional(name)
                        .orElseThrow(() -> Refusal.invalid(
                                ImportOptions.MAPPING, "No mapping is saved as " + Texts.quote(name) + "."))
                        .options());
    }

    public String name() {
        return name;
    }

    public ImportOptions options() {
        return read(options);
    }

    static String stored(ImportOptions options) {
        return CanonicalJson.of(new Stored(options.lasting().values()));
    }

    static ImportOptions read(String stored) {
        return new ImportOptions(CanonicalJson.read(stored, Stored.class).values(), Set.of());
    }

    static String fingerprint(List<String> headers) {
        return Sha256.hex(headers.stream().map(TableFile::words).sorted().collect(joining("|")));
    }
}
