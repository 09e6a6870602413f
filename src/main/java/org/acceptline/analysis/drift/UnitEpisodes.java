package org.acceptline.analysis.drift;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.detection.Episode;
import org.acceptline.core.input.Refusal;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.tracker.ledger.Ledger;

/** All the detections on one unit of a test, which a writer holds. It sees to it that one drift is proposed once. */
final class UnitEpisodes {
    private record Found(DriftDetection detection, String name) {}

    private final Ledger ledger;
    private final List<Found> found = new ArrayList<>();

    UnitEpisodes(Ledger ledger, long unitId) {
        this.ledger = ledger;
        DriftCheck.getEntityManager()
                .createQuery("""
                        select d, c.name from DriftDetection d, DriftCheck c
                        where c.id = d.checkId and c.demonstrationId = ?1 and c.unitId = ?2 order by c.id, d.number""", Object[].class)
                .setParameter(1, ledger.testId())
                .setParameter(2, unitId)
                .getResultList()
                .forEach(row -> found.add(new Found((DriftDetection) row[0], TableFile.words((String) row[1]))));
        found.stream()
                .map(Found::detection)
                .filter(detection -> detection.lastSeenAt == null)
                .collect(groupingBy(detection -> detection.checkId))
                .forEach((checkId, older) -> {
                    List<Detector.Check> checks =
                            DriftCheck.of(ledger.testId(), checkId).series().checks();
                    older.forEach(detection -> detection.span(checks));
                });
    }

    /** Stores a new check's detections, and ends the episodes that its series shows to be over. */
    void add(DriftCheck stored, List<Detector.Check> checks) {
        String name = TableFile.words(stored.name);
        List<Found> added = checks.stream()
                .filter(Detector.Check::detects)
                .limit(DriftChecks.MOST_PROPOSALS)
                .map(check -> new Found(new DriftDetection(stored.id, check), name))
                .toList();
        for (Found one : added) {
            one.detection().span(checks);
            sameDrift(one)
                    .min(comparing(first -> first.state.equals(Detection.DISMISSED)))
                    .ifPresent(first -> one.detection().repeat(ledger, first));
            one.detection().persist();
        }
        for (Found earlier : found) {
            Episode episode = earlier.detection().episode();
            if (earlier.name().equals(name) && episode.endedAt() == null) {
                checks.stream()
                        .filter(check -> check.within() && check.at().isAfter(episode.until()))
                        .findFirst()
                        .ifPresent(check -> earlier.detection().endedAt = check.at());
            }
        }
    }

    /**
     * Several proposals can wait for one drift, if they are older than episodes, joined by a later series, or reopened.
     * A tester who reopens one can part it from an episode that it only joins, but not from one that it overlaps.
     */
    void requireNoFailureFor(DriftDetection detection) {
        Stream.concat(Stream.of(detection), sameDrift(own(detection)))
                .filter(first ->
                        detection.earlierAnswers == null || first.episode().overlaps(detection.episode()))
                .flatMap(DriftDetection::failures)
                .filter(entryId ->
                        ledger.find(entryId).filter(line -> !line.voided()).isPresent())
                .findFirst()
                .ifPresent(entryId -> {
                    throw Refusal.conflict(
                            "",
                            "This drift is already in the log, as failure #" + entryId + ". Dismiss this proposal.");
                });
    }

    /** Its answer stands for those of its drift that still wait. */
    void settleAround(DriftDetection answered) {
        sameDrift(own(answered))
                .filter(first -> first.state.equals(Detection.PROPOSED) && first.earlierAnswers == null)
                .toList()
                .forEach(waiting -> waiting.repeat(ledger, answered));
    }

    private Found own(DriftDetection detection) {
        return found.stream()
                .filter(one -> one.detection().equals(detection))
                .findFirst()
                .orElseThrow();
    }

    /** The first detections of the other episodes that are this one. */
    private Stream<DriftDetection> sameDrift(Found one) {
        return found.stream()
                .filter(other -> isSame(one, other))
                .map(other -> other.detection().first())
                .filter(first -> !first.equals(one.detection()));
    }

    /** A unit that is out of bounds cannot fail again by another measurement. But a dismissal speaks only of its own readings. */
    private static boolean isSame(Found one, Found other) {
        DriftDetection mine = one.detection();
        DriftDetection theirs = other.detection();
        if (one.name().equals(other.name())) {
            return mine.episode().joins(theirs.episode());
        }
        return theirs.first().state.equals(Detection.DISMISSED)
                ? mine.at.equals(theirs.at) && mine.statistic == theirs.statistic
                : mine.episode().overlaps(theirs.episode());
    }
}
