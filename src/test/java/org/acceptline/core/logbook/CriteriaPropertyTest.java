package org.acceptline.core.logbook;

import static org.acceptline.core.logbook.Entries.A;
import static org.acceptline.core.logbook.Entries.at;
import static org.acceptline.core.logbook.Entries.failing;
import static org.acceptline.core.logbook.Entries.judgedBy;
import static org.acceptline.core.logbook.Entries.outage;
import static org.acceptline.core.logbook.Entries.run;
import static org.acceptline.core.logbook.Entries.start;
import static org.acceptline.core.logbook.Entries.stop;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.Scorecard;
import org.acceptline.core.decision.Verdict;
import org.acceptline.support.RandomRun;
import org.junit.jupiter.api.Test;

/** Random runs, told in random order, against a count of their minutes. The replay goes on from its marks after each fact. */
class CriteriaPropertyTest {

    private static List<Entry> factsOf(RandomRun run) {
        List<Entry> facts = new ArrayList<>();
        boolean[] paused = new boolean[2];
        for (RandomRun.Spell spell : run.spells) {
            long unit = A + spell.unit();
            double from = spell.from() / 60.0;
            double to = spell.to() / 60.0;
            boolean timed = run.timed[spell.unit()];
            if (spell.doing() == RandomRun.Doing.RUNNING) {
                facts.addAll(
                        !timed
                                ? List.of(run(unit, from, to))
                                : paused[spell.unit()] ? List.of() : List.of(start(unit, from)));
            } else if (spell.isFailure()) {
                facts.add(failing(
                                unit,
                                from,
                                spell.doing() == RandomRun.Doing.NOT_RELEVANT
                                        ? Classification.NON_RELEVANT
                                        : Classification.INDEPENDENT,
                                null,
                                new Failure.Stop(spell.toldEnd() ? at(to) : null),
                                null)
                        .inClass(spell.failureClass()));
            } else if (spell.doing() != RandomRun.Doing.IDLE) {
                facts.add((spell.toldEnd() ? outage(unit, from, to) : outage(unit, from))
                        .charged(spell.doing() == RandomRun.Doing.CHARGED_OUTAGE));
            }
            if (timed && (spell.doing() == RandomRun.Doing.IDLE || spell.to() == RandomRun.END)) {
                facts.add(stop(unit, spell.doing() == RandomRun.Doing.IDLE ? from : to));
            }
            paused[spell.unit()] = spell.toldEnd() && spell.doing() != RandomRun.Doing.IDLE;
        }
        return facts;
    }

    @Test
    void everyCriterionAgreesWithTheMinutes() {
        Set<String> seen = new TreeSet<>();
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            RandomRun run = new RandomRun(random);
            WrittenLog log = new WrittenLog(judgedBy(run.periodJson(), "'major','minor'", run.criteriaJson()));
            List<Entry> facts = factsOf(run);
            Collections.shuffle(facts, random);
            for (Entry fact : facts) {
                log.add(fact);
                log.replay().figures();
            }
            Verdict verdict = log.replay().verdict();
            RandomRun.assertAgrees(
                    run.ofTheTest(), verdict.outcome().name(), verdict.decidedOn(), null, "seed " + seed);
            for (int i = 0; i < run.limits.size(); i++) {
                Scorecard.Score score = verdict.scores().get(i);
                RandomRun.assertAgrees(
                        run.of(run.limits.get(i)),
                        score.outcome().name(),
                        score.ending() == null
                                ? null
                                : Instant.ofEpochMilli(score.ending().at()),
                        score.achieved(),
                        "seed " + seed + " " + run.limits.get(i));
                seen.add(score.kind() + " " + score.outcome());
            }
        }
        // Each of the six kinds has accepted and rejected, and a clean stretch has gone on.
        assertThat(seen).hasSize(13);
    }
}
