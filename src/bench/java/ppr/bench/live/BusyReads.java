package ppr.bench.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import ppr.bench.Stopwatch;
import ppr.bench.Summary;
import ppr.bench.Table;
import ppr.bench.data.Calls;
import ppr.bench.data.Database;

/** Top-10 calls beside a steady writer, against the same calls on a fresh projection before and after. */
final class BusyReads {
    private static final int COMMITS_A_SECOND = 100;

    private final Database database;
    private final Calls calls;
    private final AtomicInteger commits = new AtomicInteger();

    private record Phase(String title, Summary millis, long served, double commitsASecond) {}

    BusyReads(Database database, Calls calls) {
        this.database = database;
        this.calls = calls;
    }

    Table measure(Writer writer, double seconds, double warmSeconds) throws InterruptedException, ExecutionException {
        // A projection with changes runs other code than a fresh one, so both are warmed up.
        database.project();
        writer.commit();
        calls.warmUp(warmSeconds);
        rebuild();
        calls.warmUp(warmSeconds);

        Phase before = phase("Idle, before", seconds / 4);
        Phase busy = busy(writer, seconds);
        rebuild();
        Phase after = phase("Idle, after", seconds / 4);

        var table = new Table(
                "Top 10",
                "Commits a second",
                "Calls",
                "On the projection",
                "Mean, ms",
                "Median, ms",
                "99th, ms",
                "Median over the faster idle one");
        double idle = Math.min(before.millis().median(), after.millis().median());
        for (Phase phase : List.of(before, busy, after)) {
            Summary millis = phase.millis();
            table.row(
                    phase.title(),
                    Math.round(phase.commitsASecond()),
                    millis.count(),
                    phase.served(),
                    millis.mean(),
                    millis.median(),
                    millis.percentile99(),
                    millis.median() / idle);
        }
        return table;
    }

    private Phase busy(Writer writer, double seconds) throws InterruptedException, ExecutionException {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        try {
            Future<?> writing = timer.scheduleAtFixedRate(
                    () -> {
                        writer.commit();
                        commits.incrementAndGet();
                    },
                    0,
                    1000 / COMMITS_A_SECOND,
                    TimeUnit.MILLISECONDS);
            Phase phase = phase("Beside a writer", seconds);
            if (!writing.cancel(false)) {
                // Only a failure ends a repeating task, and this throws it.
                writing.get();
            }
            return phase;
        } finally {
            timer.shutdown();
            timer.awaitTermination(1, TimeUnit.MINUTES);
        }
    }

    private Phase phase(String title, double seconds) {
        long servedBefore = served();
        commits.set(0);
        List<Double> millis = new ArrayList<>();
        var watch = new Stopwatch();
        while (watch.seconds() < seconds) {
            millis.add(Stopwatch.millis(() -> calls.timed(millis.size())));
        }
        double rate = commits.get() / watch.seconds();
        return new Phase(title, Summary.of(millis), served() - servedBefore, rate);
    }

    private long served() {
        return (Long)
                database.rows("CALL ppr.projection.list()", Map.of()).get(0).get("queriesServed");
    }

    private void rebuild() {
        database.dropProjection();
        database.project();
    }
}
