package org.acceptline.tracker.status;

import static java.util.stream.Collectors.joining;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.RawString;
import io.quarkus.qute.TemplateInstance;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.Live;
import org.acceptline.core.decision.Standing;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.decision.Warning;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.formats.chart.PlanChart;
import org.acceptline.system.pdf.Pdf;
import org.acceptline.system.web.Formats;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.progress.TestOutlook;
import org.acceptline.tracker.review.TestReviews;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jspecify.annotations.Nullable;

/** Where a test stands, in its own measure. The verdict is that of the log: running units are told of beside it. */
public record StatusReport(
        Demonstration test,
        Verdict verdict,
        @Nullable TestOutlook outlook,
        Instant now,
        TestReviews.OpenFailures open,
        List<String> dissenters) {
    /** Texts are cut to these lengths, so that it stays one page. */
    private static final int LONGEST_NAME = 70;

    private static final int LONGEST_CELL = 50;
    private static final int LONGEST_WARNING = 200;
    private static final int MOST_WARNINGS = 3;

    public record Row(String failure, String when, String detail, String review) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance report(StatusReport report, RawString chart);
    }

    /** It lists fewer failures where that keeps it to one page. */
    public Pdf pdf() {
        Pdf pdf = layOut();
        int listed = open.first().size();
        return listed == 0 || isOnePage(pdf)
                ? pdf
                : new StatusReport(
                                test,
                                verdict,
                                outlook,
                                now,
                                new TestReviews.OpenFailures(
                                        open.count(), open.first().subList(0, listed / 2)),
                                dissenters)
                        .pdf();
    }

    private static boolean isOnePage(Pdf pdf) {
        try (PDDocument document = Loader.loadPDF(pdf.bytes())) {
            return document.getNumberOfPages() == 1;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Pdf layOut() {
        return Pdf.of(
                List.of(Templates.report(
                                this, new RawString(test.settings().hasCriteria() ? "" : PlanChart.full(verdict, true)))
                        .render()),
                "Status of test " + test.id() + " · as of " + asOf() + " · not a signed record",
                test.isExample() ? "EXAMPLE" : null);
    }

    /** With no ending. */
    public String fileName() {
        return "test-" + test.id() + "-status-" + LocalDate.ofInstant(now, zone());
    }

    private ZoneId zone() {
        return test.settings().zone();
    }

    public String name() {
        return cut(test.settings().name(), LONGEST_NAME);
    }

    public String asOf() {
        return Words.time(now, zone());
    }

    /** The equipment, programme and contract, as far as it has them. */
    public String identity() {
        TestSettings settings = test.settings();
        return Stream.of(settings.equipment(), settings.programme(), settings.contractReference())
                .flatMap(Stream::ofNullable)
                .map(text -> cut(text, LONGEST_CELL))
                .collect(joining(" · "));
    }

    public String headline() {
        Signature.Conclusion signed = test.signedAs();
        Long recordId = test.recordId();
        return signed == null || recordId == null
                ? verdict.outcome().word()
                : signed.words() + ", record " + Signature.numberOf(recordId);
    }

    public String style() {
        Signature.Conclusion signed = test.signedAs();
        return signed == null ? Formats.style(verdict.outcome()) : signed.toString();
    }

    public String explanation() {
        Explanation explanation = Explanation.of(verdict, zone());
        return verdict.decision() != null
                ? explanation.summary() + (explanation.laterFailures() == null ? "" : " " + explanation.laterFailures())
                : test.signedAs() == null
                        ? explanation.summary() + " " + explanation.change()
                        : "The " + (test.settings().hasCriteria() ? "criteria" : "plan")
                                + " had not decided when it was signed.";
    }

    public List<String> warnings() {
        List<String> all = Stream.of(
                        Stream.ofNullable(test.checkProblem()).map(problem -> "The log failed its check. " + problem),
                        Stream.ofNullable(dissent()),
                        verdict.warnings().stream().map(this::told))
                .flatMap(some -> some)
                .toList();
        List<String> shown = new ArrayList<>(all.stream()
                .limit(MOST_WARNINGS)
                .map(text -> cut(text, LONGEST_WARNING))
                .toList());
        if (all.size() > MOST_WARNINGS) {
            shown.add("The test's page has " + Words.count(all.size() - MOST_WARNINGS, "more warning") + ".");
        }
        return shown;
    }

    private @Nullable String dissent() {
        return dissenters.isEmpty() ? null : Words.list(dissenters) + " dissented from the record.";
    }

    private String told(Warning warning) {
        return warning.code() == Warning.Code.CONDITION_UNMET && test.signedAs() == Signature.Conclusion.ACCEPT
                ? "It was accepted with a waiver of a condition of the contract. The record gives both."
                : warning.told(test.isSigned());
    }

    public List<LabelledValue> facts() {
        Live live = verdict.live();
        TestSettings.Retest retest = test.settings().retest();
        return LabelledValue.listOf(
                "Required",
                verdict.rules().requirementText() + test.settings().plan().atConfidence(),
                "Plan",
                test.settings().hasPlan() ? cut(test.settings().plan().title(), LONGEST_NAME) : null,
                "Retest",
                retest == null ? null : "Try " + retest.attempt() + ", after " + cut(retest.testName(), LONGEST_CELL),
                "Logged",
                logged(),
                "Running",
                live == null
                        ? null
                        : (live.units() == 0
                                        ? "No unit. By the clock: "
                                        : Words.count(live.units(), "unit") + ". If stopped now: ")
                                + Standing.of(live.verdict()).text(),
                "Outlook",
                outlook == null ? null : outlook.words().summary(),
                "Pace",
                outlook == null ? null : outlook.words().pace());
    }

    private String logged() {
        return verdict.totalText() + " with " + Words.count(verdict.failures(), "counted failure");
    }

    public List<Row> rows() {
        return open.first().stream()
                .map(one -> new Row(
                        cut(one.failure().name(), LONGEST_CELL / 2)
                                + (one.failure().entry().counts() ? "" : ", not counted"),
                        Words.date(one.failure().entry().at(), zone()),
                        cut(one.failure().detail(), LONGEST_CELL),
                        cut(one.state().summary(), LONGEST_NAME)))
                .toList();
    }

    /** The gist, for the body of an e-mail. */
    public String text() {

        return test.settings().name() + ": " + headline() + ", at " + logged() + ". "
                + Words.opening(Math.toIntExact(open.count()), "open failure") + "."
                + (dissenters.isEmpty() ? "" : " " + dissent())
                + (outlook == null ? "" : " " + outlook.words().summary())
                + (verdict.warnings().isEmpty()
                        ? ""
                        : " " + Words.opening(verdict.warnings().size(), "warning") + ".");
    }

    private static String cut(String text, int longest) {
        return Words.shortened(text.replaceAll("\\s+", " "), longest);
    }
}
