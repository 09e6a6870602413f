package org.acceptline.tracker.record;

import java.util.List;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.tracker.ledger.Demonstration;

/** What a feature built on top of tests has to put on record. Each bean of this type is asked at signing, and for a draft. */
public interface RecordNotes {
    /** Facts under a heading. They are frozen in the record's head, so the component names are a stored format. */
    record Section(String title, List<LabelledValue> facts) {}

    /** As things stand, in the caller's transaction. A section with no facts is left out. */
    List<Section> sectionsFor(Demonstration test);

    /** What the signer is shown, which may be more than is worth putting on record. */
    default List<Section> beforeSigning(Demonstration test) {
        return sectionsFor(test);
    }
}
