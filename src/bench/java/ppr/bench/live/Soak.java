package ppr.bench.live;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import ppr.bench.Clients;
import ppr.bench.Jvm;
import ppr.bench.Progress;
import ppr.bench.Table;
import ppr.bench.data.Calls;
import ppr.bench.data.Database;
import ppr.bench.data.NodeSample;

/** Heap and threads over many calls: the four queries in turn from two clients, with a commit now and then. */
final class Soak {
    private static final int READINGS = 10;
    private static final int CALLS_A_COMMIT = 100;

    private Soak() {}

    static Table measure(Database database, NodeSample sample, Writer writer, int total)
            throws InterruptedException, ExecutionException {
        database.project();
        List<Calls> mix = List.of(
                new Calls(database, sample, "singleSource", Calls.TOP_TEN),
                new Calls(database, sample, "singleTarget", Calls.TOP_TEN),
                new Calls(database, sample, "singlePair", Map.of()),
                new Calls(database, sample, "singleNode", Map.of()));
        var table = new Table("Calls", "Live heap, KiB", "The projection, KiB", "Threads", "The plugin's threads");
        try (var clients = new Clients(2)) {
            for (int reading = 1, done = 0; reading <= READINGS; reading++) {
                int until = (int) ((long) total * reading / READINGS);
                clients.run(done, until, call -> {
                    mix.get(call % mix.size()).timed(call);
                    if (call % CALLS_A_COMMIT == 0) {
                        writer.commit();
                    }
                });
                done = until;
                Progress.say(done + " of " + total + " calls");
                table.row(
                        done,
                        Jvm.liveHeap() >> 10,
                        (Long) database.project().get("sizeInBytes") >> 10,
                        ManagementFactory.getThreadMXBean().getThreadCount(),
                        Thread.getAllStackTraces().keySet().stream()
                                .filter(thread -> thread.getName().startsWith("ppr-"))
                                .count());
            }
        }
        return table;
    }
}
