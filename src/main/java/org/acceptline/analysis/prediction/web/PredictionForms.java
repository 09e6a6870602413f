package org.acceptline.analysis.prediction.web;

import java.util.Map;
import org.acceptline.analysis.prediction.Prediction;
import org.acceptline.core.reliability.Catalogue;
import org.acceptline.core.reliability.Conditions;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.system.web.Edit;
import org.acceptline.system.web.Form;

/** A prediction as it is stored, in the fields of each form that changes it. */
final class PredictionForms {
    static final String QUALITY = "qualities.";
    static final String LINE_ID = "lineId";
    /** Before an assembly's path: its redundancy. */
    static final String ARRANGED = "arranged.";
    /** Before a number: a name that the library lacks, and the type that it is. */
    static final String ALIAS = "alias-";

    static final String MAPPED = "part-";

    private PredictionForms() {}

    static Edit heading(Prediction prediction) {
        Prediction.Heading heading = prediction.heading();
        return new Edit(Form.named("heading")
                        .with("equipment", heading.equipment())
                        .with("library", heading.library())
                        .with("requiredMtbfHours", heading.requiredMtbfHours())
                        .with("missionHours", heading.missionHours()))
                .at("revision", prediction.revision())
                .calling("required MTBF", "requiredMtbfHours")
                .calling("mission length", "missionHours");
    }

    static Edit conditions(Prediction prediction, RateLibrary rates) {
        Conditions chosen = rates.chosen();
        Catalogue offered = rates.offered();
        Form stored = Form.named("conditions").with("environment", chosen.environment());
        Edit edit = new Edit(stored).at("revision", prediction.revision());
        for (String family : offered.qualityFamilies().keySet()) {
            stored.with(
                    QUALITY + family,
                    offered.level("", family, chosen.qualities().get(family)).name());
            edit.calling("quality level of " + family, QUALITY + family);
        }
        return edit;
    }

    static Edit line(int id, PartLine line) {
        return new Edit(Form.named("line")
                        .with(LINE_ID, id)
                        .with("assembly", line.assembly())
                        .with("reference", line.reference())
                        .with("part", line.part())
                        .with("partType", line.partType())
                        .with("details", line.details())
                        .with("quality", line.quality())
                        .with("quantity", line.quantity())
                        .with("stress", line.stress())
                        .with("ratePerMillionHours", line.ownRate())
                        .with("source", line.source())
                        .with(
                                "redundancy",
                                line.redundancy() == null
                                        ? null
                                        : line.arrangement().text())
                        .with("critical", line.critical() ? "yes" : null)
                        .with("life", line.life())
                        .with("repairHours", line.repairHours()))
                .calling("part", "part", "partType")
                .calling("line's own rate", "ratePerMillionHours", "source")
                .calling("note on its life", "life")
                .calling("repair time", "repairHours");
    }

    static Edit arrangements(PartsList parts) {
        Form stored = Form.named("assembly");
        Edit edit = new Edit(stored);
        parts.assemblies().forEach((path, redundancy) -> {
            stored.with(ARRANGED + path, redundancy.text());
            edit.calling("redundancy of " + path, ARRANGED + path);
        });
        return edit;
    }

    /** What the names in a form, which had no type when it was opened, stand for now. */
    static Edit aliases(Form sent, RateLibrary library, Map<String, String> aliases) {
        Form stored = Form.named("aliases");
        Edit edit = new Edit(stored);
        sent.under(ALIAS).forEach((field, alias) -> {
            String name = MAPPED + field.substring(ALIAS.length());
            String part = aliases.get(RateLibrary.key(alias));
            stored.with(name, part == null ? null : library.nameOf(part));
            edit.calling("type of " + alias, name);
        });
        return edit;
    }
}
