package ppr.bench.scale;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ppr.bench.Clients;
import ppr.bench.Jvm;
import ppr.bench.Progress;
import ppr.bench.Summary;
import ppr.bench.Table;
import ppr.bench.data.Cache;
import ppr.bench.data.Calls;
import ppr.bench.data.Database;
import ppr.bench.data.Dataset;

@Command(name = "clients", description = "Compares the top-10 throughput of two clients with that of one.")
public final class ClientsCommand implements Callable<Integer> {
    @Parameters(paramLabel = "GRAPH", description = Cache.GRAPH_HELP)
    private String graph = "";

    @Option(names = "--rounds", description = "In a round, one client and then two make the same calls.")
    private int rounds = 7;

    @Option(names = "--nodes", description = "The calls in a round.")
    private int nodes = 1000;

    @Option(names = "--warm-seconds", description = "The length of the warm-up.")
    private double warmSeconds = 20;

    @Mixin
    private final Cache cache = new Cache();

    @Override
    public Integer call() throws InterruptedException, ExecutionException {
        Dataset dataset = cache.dataset(graph);
        double[] alone = new double[rounds];
        double[] together = new double[rounds];
        double[] ratios = new double[rounds];
        try (var database = new Database(dataset);
                var one = new Clients(1);
                var two = new Clients(2)) {
            database.project();
            var calls = new Calls(database, dataset.sample(), "singleSource", Calls.TOP_TEN);
            calls.warmUp(warmSeconds);
            for (int round = 0; round < rounds; round++) {
                Progress.say("Round " + (round + 1) + " of " + rounds);
                alone[round] = one.run(round * nodes, (round + 1) * nodes, calls::timed);
                together[round] = two.run(round * nodes, (round + 1) * nodes, calls::timed);
                ratios[round] = together[round] / alone[round];
            }
        }
        var table = new Table("Over " + rounds + " rounds", "Median", "Least", "Most");
        addRow(table, "One client, calls a second", alone);
        addRow(table, "Two clients, calls a second", together);
        addRow(table, "Ratio", ratios);
        System.out.print("\n" + dataset + "; " + Jvm.describe() + "\n\n" + table);
        return 0;
    }

    private static void addRow(Table table, String title, double[] sample) {
        Summary summary = Summary.of(sample);
        table.row(title, summary.median(), summary.min(), summary.max());
    }
}
