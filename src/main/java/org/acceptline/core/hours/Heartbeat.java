package org.acceptline.core.hours;

import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * One beat of a rig.
 *
 * <p>Beats are stored as a text, oldest first, with spaces between them. Each is the milliseconds since the one before,
 * and the first is its instant. An "s" before one says stopped, a colon after it gives its counter's gain in millis since
 * the last that had one, and "*N" repeats it: {@code 1704067200000 60000*59 s60000}.
 *
 * @param counter only in a test of usage
 */
public record Heartbeat(long at, boolean running, @Nullable Long counter) {
    /** Of two at one instant, the one that says stopped has the last word. */
    public static final Comparator<Heartbeat> IN_ORDER =
            comparingLong(Heartbeat::at).thenComparing(beat -> !beat.running());

    /** It bounds the memory that a short text can ask for. */
    private static final int MOST_REPEATS = 999;

    /** Throws IllegalArgumentException if the text is not one of beats. */
    public static List<Heartbeat> parse(String text) {
        List<Heartbeat> beats = new ArrayList<>();
        long at = 0;
        long counter = 0;
        for (StringTokenizer words = new StringTokenizer(text); words.hasMoreTokens(); ) {
            String word = words.nextToken();
            boolean running = word.charAt(0) != 's';
            int times = word.indexOf('*') < 0 ? word.length() : word.indexOf('*');
            int gain = word.indexOf(':') < 0 ? times : word.indexOf(':');
            long count = times == word.length() ? 1 : Long.parseLong(word.substring(times + 1));
            if (gain > times || count > MOST_REPEATS) {
                throw new IllegalArgumentException("Unreadable beats: " + word);
            }
            long step = Long.parseLong(word.substring(running ? 0 : 1, gain));
            for (long i = 0; i < count; i++) {
                at += step;
                counter += gain == times ? 0 : Long.parseLong(word.substring(gain + 1, times));
                beats.add(new Heartbeat(at, running, gain == times ? null : Long.valueOf(counter)));
            }
        }
        return beats;
    }

    /** They must be in order. */
    public static String text(List<Heartbeat> beats) {
        StringJoiner text = new StringJoiner(" ");
        long at = 0;
        long counter = 0;
        String last = "";
        int repeats = 0;
        for (Heartbeat beat : beats) {
            String word = beat.after(at, counter);
            at = beat.at;
            counter = requireNonNullElse(beat.counter, counter);
            if (repeats > 0 && (!word.equals(last) || repeats == MOST_REPEATS)) {
                text.add(repeats == 1 ? last : last + "*" + repeats);
                repeats = 0;
            }
            last = word;
            repeats++;
        }
        return text.add(repeats > 1 ? last + "*" + repeats : last).toString();
    }

    /** Its word in a text whose last beat had this instant and counter. */
    public String after(long earlier, long earlierCounter) {
        return (running ? "" : "s") + (at - earlier) + (counter == null ? "" : ":" + (counter - earlierCounter));
    }

    /** Whether it only goes on from the one before, so that nothing need be worked out for it. */
    public boolean goesOnFrom(Heartbeat before, long longestGap) {
        return running == before.running
                && (running ? at - before.at <= longestGap : Objects.equals(counter, before.counter))
                && (counter == null || (before.counter != null && counter >= before.counter));
    }

    /** Runs end at the first and last of the beats, and either side of any change. The other counters are read in passing. */
    public static List<Fact> facts(long id, List<Heartbeat> beats, long longestGap) {
        List<Fact> facts = new ArrayList<>();
        for (int i = 0; i < beats.size(); i++) {
            Heartbeat beat = beats.get(i);
            facts.add(new Fact.Beat(id, beat.at, beat.running, longestGap));
            if (beat.counter != null) {
                boolean inPassing = i > 0
                        && i < beats.size() - 1
                        && beat.goesOnFrom(beats.get(i - 1), longestGap)
                        && beats.get(i + 1).goesOnFrom(beat, longestGap);
                facts.add(new Fact.Reading(id, beat.at, beat.counter, false, false, inPassing));
            }
        }
        return facts;
    }
}
