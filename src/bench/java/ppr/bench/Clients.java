package ppr.bench;

import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Threads that share out numbered calls, each making its next as soon as its last has returned. */
public final class Clients implements AutoCloseable {
    private final ExecutorService threads;
    private final int count;

    public Clients(int count) {
        this.count = count;
        threads = Executors.newFixedThreadPool(count);
    }

    /** Makes the calls {@code from <= i < to}, and returns how many were made in a second. */
    public double run(int from, int to, IntConsumer call) throws InterruptedException, ExecutionException {
        var next = new AtomicInteger(from);
        Callable<Boolean> client = () -> {
            for (int i = next.getAndIncrement(); i < to; i = next.getAndIncrement()) {
                call.accept(i);
            }
            return true;
        };
        var watch = new Stopwatch();
        for (Future<Boolean> done : threads.invokeAll(Collections.nCopies(count, client))) {
            done.get();
        }
        return (to - from) / watch.seconds();
    }

    @Override
    public void close() {
        threads.shutdown();
    }
}
