package org.acceptline.tracker.web.page;

import io.quarkus.qute.TemplateExtension;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Amounts;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Option;
import org.jspecify.annotations.Nullable;

/** Plans and verdicts as a lab speaks of them. The API and stored records keep their own names and texts. */
public final class LabWords {

    private LabWords() {}

    /** What the required MTBF is to the plan, in a word. */
    @TemplateExtension
    public static String requirementWord(Plan plan) {
        return plan.requiredIs() == Plan.Anchor.UPPER ? "target" : "minimum";
    }

    @TemplateExtension
    public static String requirementSentence(Rules rules) {
        return requirementSentence(rules.plan(), rules.measure());
    }

    public static String requirementSentence(Plan plan, Measure measure) {
        if (plan.countsTrials()) {
            return "The required reliability is a minimum: equipment that only just has it should fail.";
        }
        String required = "The required " + measure.mtbf();
        String ratio = Hours.plain(plan.discriminationRatio()).toPlainString();
        return plan.requiredIs() == Plan.Anchor.UPPER
                ? required + " is a target: equipment that has it should pass, and equipment with 1/" + ratio
                        + " of it should fail."
                : required + " is a minimum: equipment that only just has it should fail, and equipment with " + ratio
                        + " times as much should pass.";
    }

    /** The explanation's summary, less the hours to go, which pages give on a line of their own. */
    @TemplateExtension
    public static String headline(Explanation explanation) {
        return explanation.summary().replaceFirst(", [\\d,.]+ [^,]+ from now(, or .*)?\\.$", ".");
    }

    @TemplateExtension
    public static String inLabWords(String sentence) {
        return sentence.replace("The shortcut", "Ending early, at the cap or at critical time,");
    }

    /** If nothing else fails. Null once the test is decided. */
    @TemplateExtension
    public static @Nullable String toGo(Verdict verdict) {
        Decision stop = verdict.nextStop();
        if (stop == null) {
            Scorecard.Progress period = verdict.period();
            return period == null || verdict.decision() != null ? null : period.toGo();
        }
        long millis = stop.millis() - verdict.totalMillis();
        Measure measure = verdict.measure();
        long real = measure.realFor(millis);
        String amount = measure.real().remainingText(real);
        return (measure.isHours() ? amount.replace(" h", real == Hours.MILLIS ? " unit-hour" : " unit-hours") : amount)
                + " to go" + (measure.isAccelerated() ? " at the test's stress" : "");
    }

    /** The choices for a failure's class; empty if the test has no classes. */
    @TemplateExtension
    public static List<Option> classOptions(TestSettings settings) {
        List<String> classes = settings.criteriaOrNone().classes();
        return classes.isEmpty()
                ? List.of()
                : Stream.concat(
                                Stream.of(new Option("", "None yet: it counts in all")),
                                classes.stream().map(name -> new Option(name, name)))
                        .toList();
    }

    /** Whether it matters to its verdict if an outage is excused. */
    @TemplateExtension
    public static boolean chargesOutages(TestSettings settings) {
        return settings.criteriaOrNone().countTime(settings.measure());
    }

    /** What the verdict's card calls the requirement. */
    @TemplateExtension
    public static String requiredLabel(Rules rules) {
        return rules.measure().isHours()
                ? "Required MTBF"
                : rules.measure().isTrials() ? "Required" : "Required between failures";
    }

    @TemplateExtension
    public static String requiredText(Rules rules) {
        return rules.measure().isTrials() || !rules.hasPlan()
                ? rules.requirementText()
                : rules.measure().real().exactText(rules.requiredMillis());
    }

    /** The required rate of an accelerated test in hours; null for any other. */
    @TemplateExtension
    public static @Nullable String requiredFit(Rules rules) {
        return rules.measure().isHours() && rules.measure().isAccelerated()
                ? Words.fit(Amounts.FIT_HOURS.doubleValue() / Hours.toDouble(rules.requiredMillis()), 0)
                : null;
    }

    /** What the whole log shows: its MTBF, or the share of its trials that passed. */
    @TemplateExtension
    public static String observed(Verdict verdict) {
        return verdict.measure().isTrials() && verdict.totalMillis() > 0
                ? Words.reliability(
                        1 - verdict.failures() / verdict.measure().toDouble(verdict.totalMillis()),
                        1 - 1 / verdict.rules().lowerMtbf())
                : verdict.observedMtbfText();
    }

    @TemplateExtension
    public static String observedLabel(Verdict verdict) {
        return "Observed " + verdict.measure().figure();
    }

    /** The heading of a failure's place. Pages and records each have their own for plain hours. */
    public static String placeLabel(Measure measure, String inPlainHours) {
        return measure.isPlain() ? inPlainHours : measure.isTrials() ? "Trial" : "At " + measure.name();
    }
}
