package ppr.store;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PacingTest {
    private final Pacing pacing = new Pacing();

    @Test
    void rebuildsThatServeNoCallBecomeRare() {
        assertThat(buildsInAnHour(1, false)).isBetween(55, 65);
    }

    @Test
    void usefulRebuildsTakeAFifthOfTheTime() {
        assertThat(buildsInAnHour(1, true)).isEqualTo(720);
    }

    @Test
    void longBuildsKeepThatShareBeyondTheLongestPause() {
        assertThat(buildsInAnHour(120, false)).isEqualTo(6);
    }

    @Test
    void oneUsefulRebuildEndsTheBackingOff() {
        buildsInAnHour(1, false);
        assertThat(buildsInAnHour(1, true)).isEqualTo(720);
    }

    private int buildsInAnHour(int secondsEach, boolean useful) {
        int builds = 0;
        for (long now = 0; now < SECONDS.toNanos(3_600); now += pacing.delayNanos(now)) {
            long start = now;
            now += SECONDS.toNanos(secondsEach);
            pacing.buildEnded(start, now);
            pacing.judge(useful);
            builds++;
        }
        return builds;
    }
}
