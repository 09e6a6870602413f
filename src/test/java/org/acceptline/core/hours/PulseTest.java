package org.acceptline.core.hours;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.acceptline.core.decision.Interval;
import org.acceptline.core.measure.Measure;
import org.junit.jupiter.api.Test;

/** The beats that wait beside the log. */
class PulseTest {
    private static final Measure CYCLES = Measure.named("cycles");
    private static final Pulse RUNNING = new Pulse(160, 100L, null, "130 30");
    private static final Pulse STOPPED = new Pulse(160, null, null, "");
    private static final Pulse COUNTING = new Pulse(160, 100L, new Pulse.Counter(57, 50), "160:57");

    @Test
    void unloggedTimeEndsAtTheLastBeat() {
        assertThat(RUNNING.unlogged()).isEqualTo(new Interval(100, 160));
        assertThat(RUNNING.unloggedMillis()).isEqualTo(60);
        assertThat(RUNNING.unloggedExposure(Measure.HOURS)).isEqualTo(60);
        assertThat(STOPPED.unloggedMillis()).isZero();
    }

    @Test
    void unloggedUsageIsWhatTheCounterGainedInThatTime() {
        assertThat(COUNTING.unloggedExposure(CYCLES)).isEqualTo(7);
        assertThat(RUNNING.unloggedExposure(CYCLES)).isZero();
        assertThat(new Pulse(160, 160L, new Pulse.Counter(57, 50), "").unloggedExposure(CYCLES))
                .isZero();
        assertThat(new Pulse.Counter(40, 50).unlogged()).isZero();
    }

    @Test
    void beatsWaitSinceTheFirstOfThemOrTheTimeThatTheyCount() {
        assertThat(RUNNING.waitingSince()).isEqualTo(100);
        assertThat(STOPPED.waitingSince()).isEqualTo(160);
        assertThat(new Pulse(160, null, null, "s130 s30").waitingSince()).isEqualTo(130);
        assertThat(new Pulse(160, null, null, "s130*1").waitingSince()).isEqualTo(130);
    }

    @Test
    void theLastBeatIsGivenBack() {
        assertThat(COUNTING.last()).isEqualTo(new Heartbeat(160, true, 57L));
        assertThat(STOPPED.last()).isEqualTo(new Heartbeat(160, false, null));
    }

    @Test
    void aLoggedBeatLeavesNothingWaitingAndNeverLowersWhatIsLogged() {
        assertThat(Pulse.loggedAt(new Heartbeat(160, true, null), null)).isEqualTo(STOPPED);
        assertThat(Pulse.loggedAt(new Heartbeat(200, true, 70L), RUNNING).counter())
                .isEqualTo(new Pulse.Counter(70, 70));
        assertThat(Pulse.loggedAt(new Heartbeat(200, true, 9L), COUNTING).counter())
                .isEqualTo(new Pulse.Counter(9, 50));
    }

    @Test
    void onceItsBeatsAreLoggedItCountsFromTheLast() {
        assertThat(RUNNING.logged(false, null)).isEqualTo(STOPPED);
        assertThat(COUNTING.logged(true, null)).isEqualTo(new Pulse(160, 160L, new Pulse.Counter(57, 57), ""));
        assertThat(COUNTING.logged(true, 90L).counter()).isEqualTo(new Pulse.Counter(57, 90));
    }

    @Test
    void steadyBeatsAreAddedToThoseThatWait() {
        List<Heartbeat> more = List.of(new Heartbeat(170, true, 60L), new Heartbeat(190, true, 64L));
        assertThat(COUNTING.goingOn(more, true))
                .isEqualTo(new Pulse(190, 100L, new Pulse.Counter(64, 50), "160:57 10:3 20:4"));
        assertThat(COUNTING.goingOn(List.of(new Heartbeat(170, true, null)), false))
                .isEqualTo(new Pulse(170, 170L, new Pulse.Counter(57, 50), "160:57 10"));
        assertThat(STOPPED.goingOn(List.of(new Heartbeat(170, false, null)), false))
                .isEqualTo(new Pulse(170, null, null, "s170"));
    }

    @Test
    void aRunningRigIsSilentOnlyPastTheLongestGap() {
        Duration gap = Duration.ofMillis(10);
        assertThat(RUNNING.isSilentAt(170, gap)).isFalse();
        assertThat(RUNNING.isSilentAt(171, gap)).isTrue();
        assertThat(STOPPED.isSilentAt(171, gap)).isFalse();
    }
}
