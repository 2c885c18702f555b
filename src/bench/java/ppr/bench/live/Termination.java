package ppr.bench.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import org.neo4j.graphdb.Transaction;
import ppr.bench.Stopwatch;
import ppr.bench.Summary;
import ppr.bench.Table;
import ppr.bench.data.Calls;
import ppr.bench.data.Database;
import ppr.bench.data.NodeSample;
import ppr.bench.data.Terminator;

/** How long a call goes on after its transaction is terminated, at a random moment in its first second. */
final class Termination {
    private static final double LATEST_MILLIS = 1000;
    private static final Map<String, Object> SLOW =
            Map.of("dampingFactor", 0.999, "relativeError", 1e-6, "threshold", 1e-9);

    private final Table table = new Table("Terminated", "Calls", "Ended earlier", "Median, ms", "Longest, ms");
    private final SplittableRandom random = new SplittableRandom(3);
    private final Database database;
    private final int trials;

    Termination(Database database, int trials) {
        this.database = database;
        this.trials = trials;
    }

    Table measure(NodeSample sample) {
        database.project();
        var projected = new Calls(database, sample, "singleSource.stats", SLOW);
        addRow("On a projection", () -> {}, (transaction, call) -> projected.timed(call, transaction));

        Map<String, Object> never = new HashMap<>(SLOW);
        never.put("projection", "never");
        var stored = new Calls(database, sample, "singleSource.stats", never);
        addRow("On the store", () -> {}, (transaction, call) -> stored.timed(call, transaction));

        addRow(
                "In a build",
                database::dropProjection,
                (transaction, call) -> transaction
                        .execute("CALL ppr.projection.create($view)", Map.of("view", database.view()))
                        .forEachRemaining(row -> {}));
        return table;
    }

    private void addRow(String title, Runnable reset, ObjIntConsumer<Transaction> work) {
        try (var terminator = new Terminator(database)) {
            // Two calls off the record: one has Cypher plan the query, and one finds how long the work lasts.
            double lasts = 0;
            for (int rehearsal = 0; rehearsal < 2; rehearsal++) {
                reset.run();
                lasts = Stopwatch.millis(
                        () -> terminator.run(LATEST_MILLIS, transaction -> work.accept(transaction, 0)));
            }
            List<Double> delays = new ArrayList<>();
            for (int trial = 0; trial < trials; trial++) {
                reset.run();
                int call = trial;
                terminator
                        .run(
                                random.nextDouble(Math.min(lasts, LATEST_MILLIS)),
                                transaction -> work.accept(transaction, call))
                        .ifPresent(delays::add);
            }
            Summary summary = Summary.of(delays);
            table.row(title, summary.count(), trials - summary.count(), summary.median(), summary.max());
        }
    }
}
