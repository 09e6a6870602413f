package org.acceptline.analysis.prediction;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.reliability.Conditions;
import org.acceptline.core.reliability.PartsList;
import org.acceptline.core.reliability.RateLibrary;
import org.jspecify.annotations.Nullable;

/** A piece of equipment and its parts list, as it now stands. */
@Entity
public class Prediction extends PanacheEntityBase {
    /** What a prediction is about, as a request gives it. */
    public record Heading(
            @Nullable String equipment,
            @Nullable String library,
            @Typed(As.HOURS) @Nullable BigDecimal requiredMtbfHours,
            @Typed(As.HOURS) @Nullable BigDecimal missionHours) {}

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private String equipment = "";
    private String library = "";
    private BigDecimal requiredHours = BigDecimal.ONE;
    private BigDecimal missionHours = BigDecimal.valueOf(8);
    private long revision;

    private @Nullable String conditions;

    @Basic(fetch = FetchType.LAZY)
    private String parts = CanonicalJson.of(PartsList.of(List.of()));

    /** Null while each line's id is its number. */
    @Basic(fetch = FetchType.LAZY)
    private int @Nullable [] lineIds;

    private @Nullable Integer lastLineId;

    protected Prediction() {}

    public static Prediction withId(long id, LockModeType lock) {
        return Prediction.<Prediction>findByIdOptional(id, lock)
                .orElseThrow(() -> Refusal.notFound("There is no prediction " + id + "."));
    }

    public long id() {
        return id;
    }

    public Heading heading() {
        return new Heading(equipment, library, requiredHours, missionHours);
    }

    public String equipment() {
        return equipment;
    }

    public String library() {
        return library;
    }

    /** Rises with every change, so that two people cannot overwrite each other. */
    public long revision() {
        return revision;
    }

    public PartsList parts() {
        return CanonicalJson.read(parts, PartsList.class).speltAlike();
    }

    Conditions conditions() {
        return conditions == null ? Conditions.NONE : CanonicalJson.read(conditions, Conditions.class);
    }

    void choose(Conditions.Input change, RateLibrary offering) {
        keep(conditions().changedBy(change, offering));
        revision++;
    }

    private void keep(Conditions chosen) {
        conditions = chosen.equals(Conditions.NONE) ? null : CanonicalJson.of(chosen);
    }

    Snapshot snapshot(RateLibrary rates) {
        return new Snapshot(equipment, requiredHours, missionHours, rates, parts());
    }

    public void head(Heading heading, RateLibrary chosen) {
        equipment = Texts.name("equipment", heading.equipment());
        requiredHours = Amounts.setting("requiredMtbfHours", heading.requiredMtbfHours());
        missionHours = Amounts.setting("missionHours", requireNonNullElse(heading.missionHours(), missionHours));
        library = chosen.name();
        keep(conditions().keptFor(chosen));
        revision++;
    }

    public LineIds lineIds() {
        return lineIds == null
                ? LineIds.numbering(parts().lines().size())
                : new LineIds(Arrays.stream(lineIds).boxed().toList(), requireNonNull(lastLineId));
    }

    void replace(PartsList list, LineIds ids) {
        parts = CanonicalJson.of(list.speltAlike());
        lineIds = ids.ids().stream().mapToInt(Integer::intValue).toArray();
        lastLineId = ids.last();
        revision++;
    }
}
