package ppr.bench.choice;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.neo4j.graphdb.QueryExecutionException;
import ppr.bench.Progress;
import ppr.bench.Stopwatch;
import ppr.bench.data.Calls;
import ppr.bench.data.Database;
import ppr.bench.data.NodeSample;
import ppr.bench.data.Terminator;

/** Times algorithms for one query on the same nodes, cutting off those that fall too far behind. */
record Race(
        Database database,
        Terminator terminator,
        NodeSample sample,
        String query,
        Map<String, Object> config,
        int nodes) {
    enum Ending {
        FINISHED,
        CUT_OFF,
        REFUSED
    }

    /**
     * How an algorithm did.
     *
     * @param meanMillis a lower bound, if it was cut off
     */
    record Lap(String algorithm, Ending ending, double meanMillis) {}

    /** Warms an algorithm up, and times it for as long as its mean could still be below {@code mostMeanMillis}. */
    Lap run(String algorithm, double warmMillis, double mostMeanMillis) {
        Map<String, Object> named = new HashMap<>(config);
        named.put("algorithm", algorithm);
        var calls = new Calls(database, sample, query + ".stats", named);
        try {
            var warming = new Stopwatch();
            for (int i = 0; warming.millis() < warmMillis; i++) {
                int call = i;
                terminator.run(warmMillis - warming.millis(), transaction -> calls.warmUp(call, transaction));
            }
            var watch = new Stopwatch();
            for (int i = 0; i < nodes; i++) {
                int call = i;
                double left = mostMeanMillis * nodes - watch.millis();
                if (left <= 0
                        || terminator
                                .run(left, transaction -> calls.timed(call, transaction))
                                .isPresent()) {
                    return new Lap(algorithm, Ending.CUT_OFF, mostMeanMillis);
                }
            }
            return new Lap(algorithm, Ending.FINISHED, watch.millis() / nodes);
        } catch (QueryExecutionException e) {
            if (!(ExceptionUtils.getRootCause(e) instanceof IllegalArgumentException refusal)) {
                throw e;
            }
            Progress.say(algorithm + ": " + refusal.getMessage());
            return new Lap(algorithm, Ending.REFUSED, Double.NaN);
        }
    }
}
