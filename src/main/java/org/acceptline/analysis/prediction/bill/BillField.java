package org.acceptline.analysis.prediction.bill;

import java.util.List;
import org.acceptline.formats.tables.NamedColumns;

/** What a column of a bill of materials can hold, with the headers that name it, surest first. */
public enum BillField {
    ASSEMBLY("assembly", "Assembly", "assembly|subassembly|sub assembly|module|board|block|baugruppe"),
    REFERENCE(
            "reference",
            "Designators",
            "reference|references|ref|refs|refdes|ref des|designator|designators|reference designator"
                    + "|reference designators|part reference|parts|referenz|référence|repère|referencia|riferimento|部品番号"),
    PART(
            "part",
            "Part type",
            "part type|component type|type|category|part|component|name|description|part description|part name|bauteil"
                    + "|bezeichnung|beschreibung|désignation|descripción|descrizione|品名|device|libref|lib ref|cmp name|libpart|comment|designation|value|val"
                    + "|mpn|manufacturer part number|part number|footprint"),
    DETAILS("details", "Describes the part", ""),
    QUANTITY(
            "quantity",
            "Quantity",
            "quantity|qty|qnty|menge|anzahl|stückzahl|quantité|qté|cantidad|quantità|数量|員数|count|number"),
    LEVEL("level", "Level, with quantities for one of the assembly above", ""),
    QUALITY("quality", "Quality level", "quality level|quality"),
    STRESS("stress", "Stress", "stress|stress ratio|derating"),
    RATE(
            "rate",
            "Failure rate",
            "rate at 0 1|low rate|0 1 rating|rate|failure rate|own rate|lambda|λ|fit|fits|fpmh|afr|ausfallrate"),
    MTBF("mtbf", "MTBF", ""),
    SOURCE("source", "Source of the rate", "source|rate source"),
    REDUNDANCY("redundancy", "Redundancy", "redundancy"),
    REPAIR("repairHours", "Repair time", "mttr|repair time|repair hours|mean time to repair|time to repair"),
    CRITICAL("critical", "Critical (yes or no)", "critical"),
    LIFE("life", "Note on its life", "life|life note"),
    NOT_FITTED(
            "notFitted",
            "Not fitted, if marked",
            "dnp|dnf|dni|dnm|do not populate|do not fit|do not place|do not install|not fitted"
                    + "|not populated|nopop|no pop|nicht bestückt|exclude from board|exclude from bom|未実装"),
    FITTED(
            "fitted",
            "Fitted (yes or no)",
            "fitted|populate|populated|mount|mounted|install|installed|place|placed|stuff|bestückt|bestücken|実装");

    private final String key;
    private final String label;
    private final String headers;

    BillField(String key, String label, String headers) {
        this.key = key;
        this.label = label;
        this.headers = headers;
    }

    public String label() {
        return label;
    }

    List<String> headers() {
        return headers.isEmpty() ? List.of() : List.of(headers.split("\\|", -1));
    }

    NamedColumns.Column column() {
        return new NamedColumns.Column(
                key, headers, this == QUANTITY || this == STRESS || this == RATE || this == MTBF || this == REPAIR);
    }

    @Override
    public String toString() {
        return key;
    }
}
