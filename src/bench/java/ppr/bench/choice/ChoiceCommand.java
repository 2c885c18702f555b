package ppr.bench.choice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ppr.bench.Jvm;
import ppr.bench.Progress;
import ppr.bench.Table;
import ppr.bench.choice.Race.Ending;
import ppr.bench.choice.Race.Lap;
import ppr.bench.data.Cache;
import ppr.bench.data.Calls;
import ppr.bench.data.Database;
import ppr.bench.data.Dataset;
import ppr.bench.data.NodeSample;
import ppr.bench.data.Terminator;

@Command(name = "choice", description = "Times 'auto' against every named algorithm, on a projection.")
public final class ChoiceCommand implements Callable<Integer> {
    private static final String AUTO = "auto";
    private static final String NAMES =
            "CALL ppr.algorithms() YIELD problem, algorithm WHERE problem = $query AND algorithm <> 'auto' RETURN algorithm";

    /** A limit for 'auto' itself, which stands for none. */
    private static final double AUTO_MEAN_MILLIS = 600_000;

    /** The least time that an algorithm gets for all its calls, so that one pause cannot cut it off. */
    private static final double LEAST_MILLIS = 200;

    @Parameters(paramLabel = "GRAPH", arity = "1..*", description = Cache.GRAPH_HELP)
    private List<String> graphs = List.of();

    @Option(names = "--queries", split = ",", description = "The queries to time.")
    private List<String> queries = Calls.QUERIES;

    @Option(names = "--nodes", description = "The calls to time for a pair or a node. Whole vectors get a tenth.")
    private int nodes = 100;

    @Option(names = "--top-k", description = "Ask singleSource and singleTarget for this many rows.")
    private @Nullable Integer topK;

    @Option(names = "--cut-off", description = "Stop an algorithm when it has taken this many times as long as 'auto'.")
    private double cutOff = 1.5;

    @Option(
            names = "--warm-seconds",
            description = "Each algorithm's warm-up. On the first graph it is four times this.")
    private double warmSeconds = 0.25;

    @Mixin
    private final Cache cache = new Cache();

    private final Table table = new Table(
            "Graph", "Query", "Calls", "Auto, ms", "Fastest named", "Its ms", "Auto over it", "The others, ms");

    @Override
    public Integer call() {
        if (nodes < 1 || !Calls.QUERIES.containsAll(queries)) {
            throw new IllegalArgumentException(
                    "--nodes must be at least 1, and --queries among " + Calls.QUERIES + ".");
        }
        double warmMillis = 4000 * warmSeconds;
        for (Dataset dataset : graphs.stream().map(cache::dataset).toList()) {
            try (var database = new Database(dataset);
                    var terminator = new Terminator(database)) {
                database.project();
                NodeSample sample = dataset.sample();
                for (String query : queries) {
                    boolean vector = query.equals("singleSource") || query.equals("singleTarget");
                    Map<String, Object> config = vector && topK != null ? Map.of("topK", topK) : Map.of();
                    int calls = vector && topK == null ? Math.max(1, nodes / 10) : nodes;
                    addRow(dataset.name(), new Race(database, terminator, sample, query, config, calls), warmMillis);
                }
            }
            warmMillis = 1000 * warmSeconds;
        }
        System.out.print("\nMean times; " + Jvm.describe() + "\n\n" + table);
        return 0;
    }

    /** The first lap of 'auto' only sets the cut-off. The one that counts is last, when Cypher is as warm as it gets. */
    private void addRow(String graph, Race race, double warmMillis) {
        Progress.say(graph + ", " + race.query());
        double pace = race.run(AUTO, warmMillis, AUTO_MEAN_MILLIS).meanMillis();
        double limit = Math.max(cutOff * pace, LEAST_MILLIS / race.nodes());
        List<Lap> laps = new ArrayList<>();
        for (Map<String, Object> row : race.database().rows(NAMES, Map.of("query", race.query()))) {
            laps.add(race.run((String) row.get("algorithm"), warmMillis, limit));
        }
        Comparator<Lap> fastestFirst = Comparator.comparing(Lap::ending).thenComparingDouble(Lap::meanMillis);
        laps.sort(fastestFirst);
        // The best named algorithm gets a second lap too, so that going early does not count against it.
        if (laps.get(0).ending() == Ending.FINISHED) {
            laps.set(0, race.run(laps.get(0).algorithm(), warmMillis, AUTO_MEAN_MILLIS));
            laps.sort(fastestFirst);
        }
        double auto = race.run(AUTO, warmMillis, AUTO_MEAN_MILLIS).meanMillis();

        Lap best = laps.get(0);
        boolean finished = best.ending() == Ending.FINISHED;
        table.row(
                graph,
                race.query(),
                race.nodes(),
                auto,
                finished ? best.algorithm() : "all cut off",
                time(best),
                (finished ? "" : "< ") + Table.figure(auto / best.meanMillis()),
                laps.stream()
                        .skip(finished ? 1 : 0)
                        .map(lap -> lap.algorithm() + " " + time(lap))
                        .collect(Collectors.joining(", ")));
    }

    private static String time(Lap lap) {
        return switch (lap.ending()) {
            case FINISHED -> Table.figure(lap.meanMillis());
            case CUT_OFF -> "> " + Table.figure(lap.meanMillis());
            case REFUSED -> "refused";
        };
    }
}
