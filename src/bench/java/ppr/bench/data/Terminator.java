package ppr.bench.data;

import java.util.OptionalDouble;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.neo4j.graphdb.Transaction;
import ppr.bench.Stopwatch;

/** Runs work in a transaction, and terminates that from another thread if it takes too long. */
public final class Terminator implements AutoCloseable {
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final Database database;

    public Terminator(Database database) {
        this.database = database;
    }

    /** Returns the milliseconds from the termination to the end of the transaction, or nothing if it ended before. */
    public OptionalDouble run(double afterMillis, Consumer<Transaction> work) {
        var sinceTermination = new AtomicReference<Stopwatch>();
        try (Transaction transaction = database.begin()) {
            Future<?> alarm = timer.schedule(
                    () -> {
                        sinceTermination.set(new Stopwatch());
                        transaction.terminate();
                    },
                    (long) (afterMillis * 1000),
                    TimeUnit.MICROSECONDS);
            try {
                work.accept(transaction);
            } finally {
                alarm.cancel(false);
            }
        } catch (RuntimeException e) {
            if (sinceTermination.get() == null) {
                throw e;
            }
        }
        Stopwatch watch = sinceTermination.get();
        return watch == null ? OptionalDouble.empty() : OptionalDouble.of(watch.millis());
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
