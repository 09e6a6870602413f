package org.acceptline.analysis.planning;

import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.plans.ClauseRisks;
import org.acceptline.core.plans.TermsShown;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Api;
import org.acceptline.system.web.LongCalculation;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.web.api.CriterionJson;
import org.acceptline.tracker.web.api.PeriodJson;
import org.acceptline.tracker.web.api.SettingsJson;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/api/v1")
@RolesAllowed(Role.READS)
@Tag(name = "Risks and statistics")
public class CriteriaRisksApi {

    private static final int MOST_POINTS = 100;

    record CriteriaRisksRequest(
            @Schema(description = "hours by default, or a word for usage") @Nullable
            String measure,

            @Schema(description = "How many; default 1") @Nullable
            Long units,

            @Nullable PeriodJson period,
            @Nullable List<String> classes,
            @Nullable List<@Nullable CriterionJson> criteria,

            @Schema(description = "In the measure") @Nullable
            List<@Nullable BigDecimal> trueMtbf) {}

    record CriterionPoint(
            BigDecimal trueMtbf,
            double acceptProbability,
            @Nullable Double expectedExposure) {}

    /** Of one criterion alone. With no exact risks, it has no sentence and no points. */
    record CriterionRisks(
            String kind,
            String term,
            @Nullable String shows,
            List<CriterionPoint> points,
            ClauseRisks.@Nullable Sequential sequential) {}

    record CriteriaShown(List<String> terms, List<CriterionRisks> criteria) {}

    @POST
    @Path("calculations/criteria-risks")
    @Operation(summary = "Read criteria back as sentences, with the exact risks of each that has any")
    @LongCalculation
    public CriteriaShown risks(@Nullable CriteriaRisksRequest request) {
        CriteriaRisksRequest body = Api.body(request);
        if (Texts.present("criteria", body.criteria()).isEmpty()) {
            throw Refusal.invalid("criteria", "Give at least one.");
        }
        TestSettings settings = new SettingsJson(
                        "risks",
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        body.measure(),
                        null,
                        null,
                        null,
                        null,
                        null,
                        body.period(),
                        body.classes(),
                        body.criteria(),
                        null,
                        null,
                        null)
                .input()
                .toSettings(null);
        long units = requireNonNullElse(body.units(), 1L);
        if (units < 1 || units > Criteria.MOST_UNITS) {
            throw Refusal.invalid("units", "This must be from 1 to " + Words.count(Criteria.MOST_UNITS, "unit") + ".");
        }
        List<BigDecimal> mtbfs = mtbfs(body.trueMtbf() == null ? List.of() : body.trueMtbf());
        return new CriteriaShown(
                settings.sentences(),
                TermsShown.of(settings, (int) units).items().stream()
                        .map(item -> risksOf(item, mtbfs))
                        .toList());
    }

    private static List<BigDecimal> mtbfs(List<? extends @Nullable BigDecimal> given) {
        if (given.size() > MOST_POINTS) {
            throw Refusal.tooLarge("trueMtbf", "A request has at most " + Words.count(MOST_POINTS, "point") + ".");
        }
        List<BigDecimal> mtbfs = new ArrayList<>();
        for (BigDecimal mtbf : given) {
            if (mtbf == null || mtbf.doubleValue() < 0.001 || mtbf.doubleValue() > 1e12) {
                throw Refusal.invalid(
                        "trueMtbf[" + mtbfs.size() + "]", "This must be from 0.001 to a million million.");
            }
            mtbfs.add(mtbf);
        }
        return mtbfs;
    }

    private static CriterionRisks risksOf(TermsShown.Item item, List<BigDecimal> mtbfs) {
        ClauseRisks risks = item.risks();
        return risks == null
                ? new CriterionRisks(item.kind(), item.term(), null, List.of(), null)
                : new CriterionRisks(
                        item.kind(),
                        item.term(),
                        risks.sentence(),
                        mtbfs.stream()
                                .map(mtbf -> new CriterionPoint(
                                        mtbf,
                                        risks.acceptProbability(mtbf.doubleValue()),
                                        risks.expectedExposure(mtbf.doubleValue())))
                                .toList(),
                        risks.sequential());
    }
}
