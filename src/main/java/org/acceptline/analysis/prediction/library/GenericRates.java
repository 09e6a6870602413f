package org.acceptline.analysis.prediction.library;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.reliability.RateUnit;
import org.acceptline.formats.tables.NamedColumns;
import org.acceptline.system.web.ReceivedFile;

/** The library of generic rates that comes with the product. It is read like a lab's own, from rates/following-217f.csv. */
public final class GenericRates {
    public static final String NAME = "following-MIL-HDBK-217F";

    private static final String SOURCE =
            "Generic parts-count rates following MIL-HDBK-217F Notice 2, appendix A, and only partly"
                    + " verified: the printed tables were not seen. Transcribed rows are the RAMSTK project's figures. Computed rows come from"
                    + " the handbook's equations, with constants as the Perdura project gives them or as a language model recalled them."
                    + " Check the rates against the handbook where a contract cites it.";

    /** Read when it is first wanted, and not at start-up. */
    private static final class Loaded {
        static final RateLibrary LIBRARY = read();
    }

    private GenericRates() {}

    static RateLibrary library() {
        return Loaded.LIBRARY;
    }

    private static RateLibrary read() {
        try (InputStream content = requireNonNull(GenericRates.class.getResourceAsStream("/rates/following-217f.csv"));
                ReceivedFile file = ReceivedFile.from(NAME, content)) {
            return LibraryFile.read(
                    file.path(),
                    new LibraryFile.Options(
                            new NamedColumns.Options(null, null, null, null),
                            RateUnit.PER_MILLION_HOURS.toString(),
                            NAME,
                            SOURCE,
                            null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
