package org.acceptline.tracker.ledger;

import static java.util.stream.Collectors.joining;

import jakarta.persistence.Embeddable;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.acceptline.core.logbook.TestSettings;
import org.jspecify.annotations.Nullable;

/** The settings that lists search, filter and sort tests by. */
@Embeddable
record SearchIndex(String name, @Nullable String programme, String searchText) {
    static SearchIndex of(TestSettings settings) {
        // Folded here, since the database's locale may know only ASCII.
        return new SearchIndex(
                settings.name(),
                settings.programme(),
                Stream.of(settings.name(), settings.equipment(), settings.programme(), settings.contractReference())
                        .filter(Objects::nonNull)
                        .collect(joining("\n"))
                        .toLowerCase(Locale.ROOT));
    }
}
