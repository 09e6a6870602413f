package org.acceptline.core.logbook;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.util.Arrays;
import java.util.Map;

/** The kinds of entry, by the word that the log stores. */
public enum Kind {
    SETTINGS("settings", TestSettings.class),
    UNIT("unit", TestUnit.class),
    RUN("run", Run.class),
    FAILURE("failure", Failure.class),
    METER("meter", Entry.MeterReading.class),
    ESTIMATE("estimate", Entry.Estimate.class),
    CRITICAL_TIME("critical-time", Entry.CriticalTime.class),
    REQUEST("request", Request.class),
    IMPORT("import", Entry.Import.class),
    ATTACHMENT("attachment", Entry.Attachment.class),
    SIGNATURE("signature", Signature.class),
    REOPENING("reopening", Entry.Reopening.class),
    VERDICT("verdict", Entry.VerdictChange.class),
    OUTAGE("outage", Entry.Outage.class),
    GAP("gap", Entry.Gap.class),
    SWAP("swap", Entry.Swap.class),
    TABLE_CHECK("table-check", Entry.TableCheck.class),
    PRESS("press", Press.class),
    MOVE("move", Move.class),
    BEATS("beats", Beats.class),
    MEND("mend", Mend.class),
    DISAGREEMENT("disagreement", Disagreement.class),
    REPAIR("repair", Entry.Repair.class),
    CLOCK("clock", Tick.class);

    private static final Map<String, Kind> BY_WORD =
            Arrays.stream(values()).collect(toMap(Kind::toString, kind -> kind));
    private static final Map<Class<?>, Kind> BY_TYPE =
            Arrays.stream(values()).collect(toMap(kind -> kind.type, kind -> kind));

    private final String word;
    private final Class<? extends Entry> type;

    Kind(String word, Class<? extends Entry> type) {
        this.word = word;
        this.type = type;
    }

    public static Kind of(Entry entry) {
        return requireNonNull(BY_TYPE.get(entry.getClass()));
    }

    public static Kind named(String word) {
        Kind kind = BY_WORD.get(word);
        if (kind == null) {
            throw new IllegalArgumentException("There is no kind of entry called " + word + ".");
        }
        return kind;
    }

    public Entry read(String data) {
        return CanonicalJson.read(data, type);
    }

    @Override
    public String toString() {
        return word;
    }
}
