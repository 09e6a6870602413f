package org.acceptline.tracker.record.export;

import static java.util.stream.Collectors.toMap;

import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.Table;
import org.acceptline.tracker.evidence.AttachedFile;
import org.acceptline.tracker.evidence.Attachments;
import org.acceptline.tracker.record.WitnessStatement;
import org.jspecify.annotations.Nullable;

/** A record's witnesses and attachments in words, for the PDF and the spreadsheets. */
public record RecordEvidence(
        ZoneId zone, List<WitnessStatement> witnesses, List<AttachedFile> attachments, Map<Long, String> serials) {
    public List<LabelledValue> statements() {
        return witnesses.stream().map(one -> one.fact(zone)).toList();
    }

    /** Names those whose last word is dissent; null if there are none. */
    public @Nullable String dissent() {
        List<String> names = WitnessStatement.standingDissents(witnesses).stream()
                .map(WitnessStatement::witness)
                .toList();
        return names.isEmpty() ? null : "Dissent by " + Words.list(names) + ". The statement is below.";
    }

    /** What a file is attached to. */
    public String subject(AttachedFile one) {
        long id = one.file().entryId();
        return id == TestSettings.ID
                ? "The test"
                : serials.containsKey(id) ? "Unit " + serials.get(id) : "Failure #" + id;
    }

    List<Attachments.Illustration> pictures(Attachments store) {
        Map<Long, String> subjects = attachments.stream().collect(toMap(AttachedFile::id, this::subject));
        return store.pictures(attachments).stream()
                .map(one -> new Attachments.Illustration(
                        one.id(), subjects.get(one.id()) + " · " + one.caption(), one.picture()))
                .toList();
    }

    Table table() {
        return new Table(
                "Attachments",
                List.of("No.", "Attached to", "File", "Description", "Bytes", "SHA-256", "By", "Entered"),
                attachments.stream()
                        .map(one -> Table.row(
                                one.id(),
                                subject(one),
                                one.file().fileName(),
                                one.file().description(),
                                one.file().bytes(),
                                one.file().sha256(),
                                one.author(),
                                one.attachedAt().atZone(zone).toLocalDateTime().truncatedTo(ChronoUnit.SECONDS)))
                        .toList());
    }
}
