package org.acceptline.tracker.imports.mapping;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.acceptline.core.input.Texts;
import org.acceptline.core.measure.Measure;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Layout;
import org.acceptline.tracker.imports.profile.Phrases;
import org.acceptline.tracker.imports.profile.UsageWords;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.acceptline.tracker.rig.EntryChecks;
import org.jspecify.annotations.Nullable;

/** A table's columns as one test understands them, before any has a field. */
public final class Survey {
    private final TableFile table;
    private final EntryChecks test;
    private final Predicate<String> isUnit;
    private final UsageWords usage;
    private final List<Column> columns;
    private final Column none;
    private final Column crew;
    private final Map<Column, String> serials = new HashMap<>();

    public Survey(TableFile table, EntryChecks test, Predicate<String> isUnit) {
        this.table = table;
        this.test = test;
        this.isUnit = isUnit;
        usage = new UsageWords(test.measure());
        List<Header> written = IntStream.range(0, table.headers().size())
                .mapToObj(index -> usage.read(Header.of(table.headers().get(index), table.ownHeader(index))))
                .toList();
        List<Header> headers = test.measure().isTrials()
                ? written
                : Phrases.understood(
                        written,
                        header -> !new Column(table, written.indexOf(header), header)
                                .glance()
                                .areDates());
        columns = IntStream.range(0, headers.size())
                .mapToObj(index -> new Column(table, index, headers.get(index)))
                .toList();
        none = new Column(table, -1, Header.of(""));
        crew = columns.stream()
                .filter(column -> column.mentions("of a crew"))
                .findFirst()
                .orElse(none);
    }

    /** The headers that a test understands, by which a table's header row is found. */
    public static Predicate<String> knownIn(Measure measure) {
        if (measure.isPlain()) {
            return Header::isKnown;
        }
        UsageWords usage = new UsageWords(measure);
        return text -> {
            // A whole line, parted by the wrong separator, must not pass for one header.
            if (text.length() > Texts.NAME || text.replaceAll("\\(.*?\\)", "").matches("(?s).*[,;|\\t].*")) {
                return false;
            }
            Header header = usage.read(Header.of(text));
            return measure.isTrials()
                    ? TrialColumns.isKnown(header)
                    : Header.isKnown(text)
                            || (header.usage() && Header.isKnown(header.essence()))
                            || (measure.isAccelerated() && header.stress() != null);
        };
    }

    /** With each column given its field in this layout, or (null) in the one that the table shows. */
    public Columns as(@Nullable Layout said, ImportOptions options) {
        Layout layout = said != null ? said : LayoutGuess.of(this, options);
        return ColumnFinder.find(new Columns(this, layout, layout.fields(test.measure()), options));
    }

    public TableFile table() {
        return table;
    }

    public EntryChecks test() {
        return test;
    }

    public UsageWords usage() {
        return usage;
    }

    public List<Column> columns() {
        return columns;
    }

    /** What stands for a field that no column holds. */
    Column none() {
        return none;
    }

    /** The first column that names who ran the unit. */
    public Column crew() {
        return crew;
    }

    public boolean any(Predicate<Column> fits) {
        return columns.stream().anyMatch(fits);
    }

    /** Whether the test has a unit of this serial. */
    public boolean isUnit(String serial) {
        return isUnit.test(serial);
    }

    /** The unit that heads a column. */
    public String serial(Column column) {
        return serials.computeIfAbsent(column, unseen -> {
            String whole = usage.serialIn(column.header());
            // "A-1 run hours" is of the unit whose failures stand beside it.
            String shorter = whole.replaceFirst(" [^ ]+( h)?$", "");
            String ending = Vocabulary.without(Vocabulary.plain(whole.substring(shorter.length())), "hours");
            boolean besideFailures =
                    any(other -> other.name().startsWith(shorter + " ") && other.mentions("of failure"));
            return Vocabulary.is(ending, "surely running") && besideFailures ? shorter : whole;
        });
    }
}
