package ppr.bench.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Transaction;
import ppr.bench.Jvm;
import ppr.bench.Stopwatch;
import ppr.bench.Summary;

/** One of the four queries with a configuration, to be asked about random nodes. */
public final class Calls {
    public static final List<String> QUERIES = List.of("singleSource", "singleTarget", "singlePair", "singleNode");
    public static final Map<String, Object> TOP_TEN = Map.of("topK", 10);

    private final Database database;
    private final NodeSample sample;
    private final String cypher;
    private final Map<String, Object> config;

    /** Calls to {@code ppr.<procedure>}, which is a query or its stats twin, on the whole graph. */
    public Calls(Database database, NodeSample sample, String procedure, Map<String, Object> config) {
        this.database = database;
        this.sample = sample;
        this.config = new HashMap<>(database.view());
        this.config.putAll(config);
        String arguments = procedure.startsWith("singlePair") ? "$node, $partner, $config" : "$node, $config";
        cypher = "CALL ppr." + procedure + "(" + arguments + ")";
    }

    /** Makes timed call number {@code call}, in a transaction of its own. */
    public List<Map<String, Object>> timed(int call) {
        return database.rows(cypher, parameters(sample.timed(call)));
    }

    public void timed(int call, Transaction transaction) {
        transaction.execute(cypher, parameters(sample.timed(call))).forEachRemaining(row -> {});
    }

    public void warmUp(int call, Transaction transaction) {
        transaction.execute(cypher, parameters(sample.warmUp(call))).forEachRemaining(row -> {});
    }

    public void warmUp(double mostSeconds) {
        Jvm.warmUp(mostSeconds, call -> database.rows(cypher, parameters(sample.warmUp(call))));
    }

    /** The milliseconds that each of the first calls takes. */
    public Summary millis(int count) {
        return Summary.of(IntStream.range(0, count)
                .mapToDouble(call -> Stopwatch.millis(() -> timed(call)))
                .toArray());
    }

    private Map<String, Object> parameters(int node) {
        return Map.of("node", node, "partner", sample.partner(node), "config", config);
    }
}
