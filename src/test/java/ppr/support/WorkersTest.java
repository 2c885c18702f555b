package ppr.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WorkersTest {
    private final Workers workers = new Workers(4);

    @AfterEach
    void close() {
        workers.close();
    }

    @Test
    void runsEachTaskOnceOnNoMoreThreadsThanAllowed() {
        int[] runs = new int[100_000];
        Set<Thread> threads = ConcurrentHashMap.newKeySet();

        workers.run(runs.length, 2, () -> {}, task -> {
            runs[task]++;
            threads.add(Thread.currentThread());
        });

        assertThat(runs).containsOnly(1);
        assertThat(threads).hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void theCallerDoesAllOnceThePoolIsClosed() {
        workers.close();
        var done = new AtomicInteger();

        workers.run(10, 4, () -> {}, task -> done.incrementAndGet());

        assertThat(done).hasValue(10);
    }

    @Test
    void aHelpersFailureReachesTheCaller() {
        Thread caller = Thread.currentThread();
        var bothStarted = new Phaser(2);

        assertThatThrownBy(() -> workers.run(2, 2, () -> {}, task -> {
                    bothStarted.arriveAndAwaitAdvance();
                    if (!Thread.currentThread().equals(caller)) {
                        throw new ArithmeticException("from the helper");
                    }
                }))
                .hasMessage("from the helper");
    }

    @Test
    void aCheckpointThatThrowsStopsTheRest() {
        var done = new AtomicInteger();
        Runnable checkpoint = () -> {
            if (done.get() == 3) {
                throw new IllegalStateException("terminated");
            }
        };

        assertThatThrownBy(() -> workers.run(10, 1, checkpoint, task -> done.incrementAndGet()))
                .hasMessage("terminated");
        assertThat(done).hasValue(3);
    }
}
