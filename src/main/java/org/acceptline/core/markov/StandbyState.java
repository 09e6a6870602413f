package org.acceptline.core.markov;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One of the 54 states of Kerr's monitored standby, by the paper's number. */
public record StandbyState(int number) {
    public static final List<StandbyState> ALL =
            IntStream.rangeClosed(1, 54).mapToObj(StandbyState::new).toList();

    /** The paper's equation 7 counts it as prime, though its monitor has failed. */
    private static final int PRINTED_AS_PRIME = 38;

    public enum Position {
        OK,
        MISS,
        FALSE_ALARM;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public enum Mode {
        PRIME,
        BACK_UP,
        DOWN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private record Switches(Position mode, Position unit) {}

    /** The paper's blocks of six states, in its order. */
    private static final List<Switches> BLOCKS = List.of(
            new Switches(Position.OK, Position.OK),
            new Switches(Position.MISS, Position.OK),
            new Switches(Position.FALSE_ALARM, Position.OK),
            new Switches(Position.OK, Position.MISS),
            new Switches(Position.OK, Position.FALSE_ALARM),
            new Switches(Position.MISS, Position.MISS),
            new Switches(Position.FALSE_ALARM, Position.MISS),
            new Switches(Position.MISS, Position.FALSE_ALARM),
            new Switches(Position.FALSE_ALARM, Position.FALSE_ALARM));

    /** Where a chain keeps the state. */
    static int index(Position modeSwitch, Position unitSwitch, int mainFailed, boolean monitorFailed) {
        return 6 * BLOCKS.indexOf(new Switches(modeSwitch, unitSwitch)) + 2 * mainFailed + (monitorFailed ? 1 : 0);
    }

    public int index() {
        return number - 1;
    }

    public int mainFailed() {
        return index() % 6 / 2;
    }

    public boolean monitorFailed() {
        return index() % 2 == 1;
    }

    public Position modeSwitch() {
        return BLOCKS.get(index() / 6).mode();
    }

    public Position unitSwitch() {
        return BLOCKS.get(index() / 6).unit();
    }

    /** The first reason that holds for the system to be down; null if it is up. */
    public @Nullable String outage() {
        if (mainFailed() == 2) {
            return "Both main units failed";
        }
        if (mainFailed() == 1 && unitSwitch() != Position.OK) {
            return unitSwitch() == Position.MISS ? "One failed, S: miss" : "One failed, S: false alarm";
        }
        return monitorFailed() && modeSwitch() == Position.MISS ? "Monitor failed, S′: miss" : null;
    }

    public Mode mode(boolean asPrinted) {
        if (outage() != null) {
            return Mode.DOWN;
        }
        return (!monitorFailed() && modeSwitch() != Position.FALSE_ALARM) || (asPrinted && number == PRINTED_AS_PRIME)
                ? Mode.PRIME
                : Mode.BACK_UP;
    }
}
