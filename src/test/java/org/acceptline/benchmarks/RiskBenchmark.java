package org.acceptline.benchmarks;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.acceptline.core.decision.Boundaries;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.plans.Aim;
import org.acceptline.core.plans.Designer;
import org.acceptline.core.plans.NamedPlans;
import org.acceptline.core.plans.TrialAim;
import org.acceptline.core.plans.TrialPlans;
import org.acceptline.core.statistics.OutcomeProbabilities;
import org.acceptline.core.statistics.Risks;
import org.acceptline.core.text.Hours;
import org.acceptline.support.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The exact curve against simulation, and how long the designer takes. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class RiskBenchmark {
    private final Boundaries plan = Rules.tableOnly(NamedPlans.named("I-D").orElseThrow(), 100 * Hours.MILLIS)
            .boundaries();
    private final SplittableRandom random = new SplittableRandom(1965);

    @Benchmark
    public double curve() {
        OutcomeProbabilities probabilities = OutcomeProbabilities.of(plan);
        return IntStream.rangeClosed(1, 200)
                .mapToDouble(point -> probabilities.fromStart(50 + point).accept())
                .sum();
    }

    @Benchmark
    public long simulation() {
        return IntStream.range(0, 10_000)
                .filter(test -> Simulation.decide(plan, 125, random).outcome() == Outcome.ACCEPT)
                .count();
    }

    public static void main(String[] args) throws RunnerException {
        // First, so that the first design is timed cold.
        designTrials("0.01", "0.1");
        designTrials("0.00001", "0.0001");
        for (Plan named : NamedPlans.ALL.subList(1, 9)) {
            Designer.Design handbook = Designer.Design.of(named);
            long began = System.nanoTime();
            Designer.Design designed = Designer.design(
                    new Aim(
                            named.discriminationRatio().doubleValue(),
                            handbook.producerRisk(),
                            handbook.consumerRisk()),
                    named.accept().get(named.accept().size() - 1),
                    step -> {});
            System.out.printf(
                    "Design for %-6s %.2f s (target under 2); worst expected time %.4f against %.4f, %.1f%% shorter%n",
                    named.name(),
                    (System.nanoTime() - began) / 1e9,
                    designed.worstExpectedMultiple(),
                    handbook.worstExpectedMultiple(),
                    100 - 100 * designed.worstExpectedMultiple() / handbook.worstExpectedMultiple());
        }
        Map<String, Double> millis = new HashMap<>();
        for (RunResult result : new Runner(new OptionsBuilder()
                        .include(RiskBenchmark.class.getName())
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run()) {
            millis.put(
                    result.getPrimaryResult().getLabel(),
                    result.getPrimaryResult().getScore());
        }
        System.out.printf(
                "200-point curve for I-D %.2f ms; 10,000 simulated tests %.2f ms; ratio %.2f (target under 1)%n",
                millis.get("curve"), millis.get("simulation"), millis.get("curve") / millis.get("simulation"));
    }

    private static void designTrials(String good, String bad) {
        long began = System.nanoTime();
        TrialAim aim =
                TrialAim.of(new BigDecimal(good), new BigDecimal(bad), new BigDecimal("0.05"), new BigDecimal("0.1"));
        Plan designed = Designer.design(aim, null, step -> {});
        System.out.printf(
                "Design for failure chances %s and %s %.2f s (target under 2); worst expected trials %.2f against Wald's %.2f%n",
                good,
                bad,
                (System.nanoTime() - began) / 1e9,
                Risks.of(Rules.ofTrials(designed)).worstExpectedHours(),
                Risks.of(Rules.ofTrials(TrialPlans.wald(aim))).worstExpectedHours());
    }
}
