package org.acceptline.tracker.record.web;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.RawString;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.logbook.VerdictHistory;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.formats.chart.PlanChart;
import org.acceptline.formats.chart.RiskCharts;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.evidence.Attachments;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.record.Installation;
import org.acceptline.tracker.record.LogChecks;
import org.acceptline.tracker.record.RecordNotes;
import org.acceptline.tracker.record.Records;
import org.acceptline.tracker.record.Signing;
import org.acceptline.tracker.record.WitnessStatement;
import org.acceptline.tracker.record.Witnesses;
import org.acceptline.tracker.web.page.PageNotes;
import org.acceptline.tracker.web.page.TestHeader;
import org.acceptline.tracker.web.page.TestHeaders;
import org.acceptline.tracker.web.page.TestTab;
import org.jspecify.annotations.Nullable;

@Path("/tests/{id:\\d+}/record")
public class RecordPages {
    /** A test's records, and the review that comes before signing. */
    public record View(
            TestHeader header,
            Assessment assessment,
            List<Records.Listed> records,
            List<PageNotes.Note> notes,
            VerdictHistory history,
            boolean corrected,
            @Nullable String organisation,
            Map<Long, List<WitnessStatement>> witnesses,
            boolean mayWitness,
            boolean hasAttachments,
            List<RecordNotes.Section> sections,
            @Nullable Form sent) {
        public Demonstration test() {
            return header.test();
        }

        /** On logged hours alone, as a record is. */
        public Verdict verdict() {
            return header.toSign();
        }

        public String path() {
            return header.tabPath();
        }

        public ZoneId zone() {
            return header.zone();
        }

        public Explanation explanation() {
            return Explanation.of(verdict(), zone());
        }

        public RawString chart() {
            return new RawString(PlanChart.onPage(verdict()));
        }

        public RiskCharts riskCharts() {
            return RiskCharts.of(requireNonNull(assessment.risks()));
        }

        public Form form(String id) {
            return Form.named(id)
                    .with("confidence", assessment.asked().percent())
                    .unless(sent);
        }

        public List<WitnessStatement> witnessesOf(Records.Listed record) {
            return witnesses.getOrDefault(record.id(), List.of());
        }

        public List<WitnessStatement.Stance> stances() {
            return List.of(WitnessStatement.Stance.values());
        }

        public boolean needsReason() {
            return Signing.needsReason(verdict().outcome());
        }

        public boolean needsRemarks() {
            return Signing.needsRemarks(verdict());
        }

        /** What the signature can mean. */
        public List<Option> decisions() {
            return Signing.conclusionsFor(verdict().outcome()).stream()
                    .map(one -> new Option(one.toString(), Signing.meaning(one)))
                    .toList();
        }
    }

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance records(View page);
    }

    @Inject
    Pages pages;

    @Inject
    Demonstrations tests;

    @Inject
    Signing signing;

    @Inject
    Records records;

    @Inject
    LogChecks checks;

    @Inject
    Instance<PageNotes> notes;

    @Inject
    LogStore logs;

    @Inject
    TestHeaders headers;

    @Inject
    Witnesses witnesses;

    @Inject
    Attachments attachments;

    @GET
    @RolesAllowed(Role.READS)
    public Response show(long id) {
        return pages.show(() -> page(id, null));
    }

    @POST
    @Path("signature")
    @RolesAllowed(Role.DECIDES)
    public Response sign(long id, Form form) {
        return pages.submit(
                form,
                Signing.Request.class,
                request -> signing.sign(id, pages.actor(), request),
                "tests/" + id + "/record",
                refused -> page(id, refused));
    }

    @POST
    @Path("reopening")
    @RolesAllowed(Role.DECIDES)
    public Response reopen(long id, Form form) {
        return pages.submit(
                form,
                SigningApi.Reason.class,
                typed -> signing.reopen(id, pages.actor(), typed.reason()),
                TestTab.RECORD.path(id),
                refused -> page(id, refused));
    }

    @POST
    @Path("{recordId:\\d+}/witnesses")
    @RolesAllowed(Role.READS)
    public Response witness(long id, long recordId, Form form) {
        return pages.submit(
                form,
                Witnesses.WitnessRequest.class,
                request -> witnesses.add(id, recordId, pages.actor(), request),
                TestTab.RECORD.path(id),
                refused -> page(id, refused));
    }

    @POST
    @Path("check")
    @RolesAllowed(Role.READS)
    public Response check(long id, Form form) {
        return pages.submit(
                form,
                () -> {
                    checks.check(id, pages.actor());
                    return TestTab.LOG.path(id);
                },
                refused -> page(id, refused));
    }

    private TemplateInstance page(long id, @Nullable Form sent) {
        TestHeader header = headers.of(id, TestTab.RECORD, sent);
        List<Records.Listed> listed = records.of(id);
        return Templates.records(new View(
                header,
                tests.assess(
                        header.test(),
                        header.logged(),
                        Assessment.Asked.usualFor(header.test().rules())),
                listed,
                PageNotes.gather(notes, feature -> feature.aboutTest(header.test())),
                logs.verdictHistory(id),
                logs.hasCorrections(id),
                Installation.get().organisation(),
                listed.stream().collect(toMap(Records.Listed::id, one -> witnesses.of(one.id()))),
                witnesses.isOpenTo(pages.actor(), header.test()),
                attachments.wereEverMade(id),
                header.test().signedAs() == null
                        ? records.sections(feature -> feature.beforeSigning(header.test()))
                        : List.of(),
                sent));
    }
}
