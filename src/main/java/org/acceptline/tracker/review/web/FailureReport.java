package org.acceptline.tracker.review.web;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.system.pdf.Pdf;
import org.acceptline.tracker.evidence.AttachedFile;
import org.acceptline.tracker.evidence.Attachments;
import org.acceptline.tracker.ledger.totals.StoredFailures;
import org.acceptline.tracker.review.Dossier;
import org.acceptline.tracker.review.Dossiers;
import org.acceptline.tracker.review.FailureProblem;
import org.acceptline.tracker.review.FailureRef;
import org.acceptline.tracker.review.LoggedFailure;
import org.acceptline.tracker.review.LoggedFailures;

/** A failure and its review on one page. Only long texts, which are never cut, run on to a second. */
@ApplicationScoped
public class FailureReport {
    private static final int LATEST_EVENTS = 8;
    private static final int MOST_PICTURES = 2;

    /** {@code earlier} is how many steps of the history are left out. */
    public record Sheet(
            LoggedFailure failure,
            Dossier dossier,
            List<LabelledValue> test,
            List<LabelledValue> review,
            List<Dossier.Event> history,
            int earlier,
            List<Attachments.Illustration> pictures) {
        public String title() {
            return "Failure " + failure.name();
        }
    }

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance report(Sheet sheet);
    }

    @Inject
    LoggedFailures failures;

    @Inject
    StoredFailures stored;

    @Inject
    Dossiers dossiers;

    @Inject
    Attachments attachments;

    Pdf of(FailureRef ref) {
        LoggedFailure failure = failures.one(ref);
        Dossier dossier = dossiers.of(failure);
        TestSettings settings = failure.test().settings();
        Long place = stored.places(ref.testId(), List.of(ref.failureId())).get(ref.failureId());
        List<AttachedFile> attached = attachments.of(ref.testId(), ref.failureId());
        List<LabelledValue> test = LabelledValue.listOf(
                "Equipment",
                settings.equipment(),
                "Programme",
                settings.programme(),
                "Contract",
                settings.contractReference(),
                "Failed at",
                place == null ? null : settings.measure().text(place) + " into the test",
                "Evidence",
                attached.isEmpty()
                        ? null
                        : Words.list(attached.stream()
                                .map(one -> one.file().fileName())
                                .toList()));
        FailureProblem problem = dossier.state().problem();
        List<LabelledValue> review = new ArrayList<>(LabelledValue.listOf(
                "Problem",
                problem == null
                        ? null
                        : problem.name() + " (" + Words.count(dossier.state().failures(), "failure") + ")"));
        review.addAll(dossier.facts());
        int earlier = Math.max(0, dossier.history().size() - LATEST_EVENTS);
        List<Dossier.Event> history = dossier.history().stream().skip(earlier).toList();
        return Pdf.of(
                List.of(Templates.report(new Sheet(
                                failure,
                                dossier,
                                test,
                                review,
                                history,
                                earlier,
                                attachments.pictures(attached).stream()
                                        .limit(MOST_PICTURES)
                                        .toList()))
                        .render()),
                "Failure #" + ref.failureId() + " of test " + ref.testId() + " · as of "
                        + Words.time(dossier.state().now().toInstant(), failure.zone()),
                failure.test().isExample() ? "EXAMPLE" : null);
    }
}
