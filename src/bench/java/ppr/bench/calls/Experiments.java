package ppr.bench.calls;

import static ppr.oracle.OracleQuery.ADJ;
import static ppr.oracle.OracleQuery.JUMP;
import static ppr.oracle.OracleQuery.NEIGH_SORTED;

import java.util.List;
import ppr.bench.calls.Experiment.Line;
import ppr.bench.calls.Experiment.Point;
import ppr.hard.HardInstance;

/**
 * Each new result of the paper has two families: the hard instance of its own lower bound, where its slope should meet
 * the bound, and one on which it grows more slowly than the method that it improves on.
 */
final class Experiments {
    private static final String INVERSE_THRESHOLD = "1/δ";

    static final List<Experiment> ALL = List.of(
            new Experiment(
                    "source",
                    "Source: K(x, 2), x = 1/δ",
                    INVERSE_THRESHOLD,
                    6,
                    17,
                    false,
                    size -> new Point(HardInstance.source(1, size, 2), 1.0 / size),
                    List.of(Line.of("monteCarlo", 1), Line.of("fora", 1))),
            new Experiment(
                    "source-edges",
                    "Source: K(x, x), δ = 1/1,024",
                    "m",
                    10,
                    22,
                    false,
                    size -> new Point(HardInstance.source(1, root(size / 2.0, 2), root(size / 2.0, 2)), 1.0 / 1024),
                    List.of(Line.of("powerMethod", 1), Line.of("conjugateGradient", 1), Line.of("monteCarlo", 0))),
            new Experiment(
                    "target-tight",
                    "Target, worst case: K(1,024, x), x = δ^(−1/2)",
                    INVERSE_THRESHOLD,
                    6,
                    18,
                    false,
                    size -> new Point(HardInstance.target(1, root(size, 2), 1024, 1, 1024, root(size, 2)), 1.0 / size),
                    List.of(
                            Line.of("backwardPush", 1),
                            Line.of("hybridPush", 0.5, NEIGH_SORTED),
                            Line.of("bidirectional", 0.5, JUMP))),
            new Experiment(
                    "target-nodes",
                    "Target, worst case: K(n/2, 16), δ = 1/256",
                    "n",
                    7,
                    14,
                    false,
                    size -> new Point(HardInstance.target(1, 16, size / 2, 1, size / 2, 16), 1.0 / 256),
                    List.of(
                            Line.of("backwardMonteCarlo", 1),
                            Line.of("hybridPush", 1, NEIGH_SORTED),
                            Line.of("bidirectional", 1, JUMP))),
            new Experiment(
                    "target-gain",
                    "Target, worst case: K(4,096, x), x = 1/(2δ), n = 8,196",
                    INVERSE_THRESHOLD,
                    2,
                    13,
                    false,
                    size -> new Point(HardInstance.target(1, 1, 4097 - size / 2, 1, 4096, size / 2), 1.0 / size),
                    List.of(
                            Line.of("backwardPush", 1),
                            Line.improvement("hybridPush", 0.5, NEIGH_SORTED),
                            Line.improvement("bidirectional", 0.5, JUMP))),
            new Experiment(
                    "push-avg-tight",
                    "Target, average: copies of K(x, x), x = 1/δ",
                    INVERSE_THRESHOLD,
                    2,
                    12,
                    true,
                    size -> new Point(HardInstance.target(1, 1, 1, (1 << 20) / size, size, size), 1.0 / size),
                    List.of(Line.of("backwardPushAvg", 2), Line.of("randomizedPush", 1, NEIGH_SORTED))),
            new Experiment(
                    "push-avg-gain",
                    "Target, average: K(d, d), δ = 1/16",
                    "d",
                    2,
                    20,
                    true,
                    size -> new Point(HardInstance.adjacentTarget(size, size), 1.0 / 16),
                    List.of(
                            Line.of("backwardPush", 1),
                            Line.improvement("backwardPushAvg", 0, NEIGH_SORTED),
                            Line.of("backwardPushAvg", 1))),
            new Experiment(
                    "bidirectional-avg-tight",
                    "Target, average: copies of K(x, x), x = (n/δ)^(1/3), n ≈ 4,096",
                    INVERSE_THRESHOLD,
                    6,
                    16,
                    true,
                    Experiments::jumpHard,
                    List.of(Line.of("bidirectional", 2.0 / 3, JUMP), Line.of("bidirectionalAvg", 2.0 / 3, JUMP))),
            new Experiment(
                    "bidirectional-avg-gain",
                    "Target, average: K(d, d), d = 1/δ",
                    INVERSE_THRESHOLD,
                    4,
                    14,
                    true,
                    size -> new Point(HardInstance.adjacentTarget(size, size), 1.0 / size),
                    List.of(Line.of("bidirectional", 1.5, JUMP), Line.improvement("bidirectionalAvg", 4.0 / 3, JUMP))),
            new Experiment(
                    "pair-tight",
                    "Pair, average: copies of K(x, x), x = δ^(−1/3)",
                    INVERSE_THRESHOLD,
                    8,
                    25,
                    true,
                    size -> new Point(HardInstance.pair(1024, root(size, 3), root(size, 3)), 1.0 / size),
                    List.of(Line.of("bippr", 2.0 / 3), Line.of("bipprAvg", 2.0 / 3, NEIGH_SORTED, ADJ))),
            new Experiment(
                    "pair-gain",
                    "Pair, average: K(d, d), d = 1/δ",
                    INVERSE_THRESHOLD,
                    2,
                    19,
                    true,
                    size -> new Point(HardInstance.adjacentPair(1, size, false), 1.0 / size),
                    List.of(
                            Line.of("bippr", 1),
                            Line.improvement("bipprAvg", 2.0 / 3, NEIGH_SORTED, ADJ),
                            Line.of("bipprAvg", 1))),
            new Experiment(
                    "node-tight",
                    "Node: K(x, 2x) in a larger graph, x = √n",
                    "n",
                    10,
                    28,
                    false,
                    size -> new Point(HardInstance.node(1, root(size, 2), false).padded(size, 4), 0),
                    List.of(Line.of("backwardMonteCarlo", 0.5), Line.of("degreeSplit", 0.5, JUMP, NEIGH_SORTED, ADJ))),
            new Experiment(
                    "node-gain",
                    "Node: K(x, 2x), x = n/6, so m ≈ n²/12",
                    "n",
                    3,
                    18,
                    false,
                    size -> new Point(HardInstance.node(1, size / 6, false), 0),
                    List.of(
                            Line.of("backwardMonteCarlo", 1),
                            Line.improvement("degreeSplit", 0.5, JUMP, NEIGH_SORTED, ADJ))));

    private Experiments() {}

    /** The hard instance with JUMP, where a walk from A or B brings just δ to the target. */
    private static Point jumpHard(int inverseThreshold) {
        int half = 2048;
        int near = root((double) half * inverseThreshold, 3);
        int far = Math.max(1, inverseThreshold / near);
        return new Point(
                HardInstance.target(copies(half, far), far, far, copies(half, near), near, near),
                1.0 / inverseThreshold);
    }

    private static int copies(int nodes, int side) {
        return Math.max(1, Math.round(nodes / (2f * side)));
    }

    private static int root(double value, int degree) {
        return (int) Math.round(Math.pow(value, 1.0 / degree));
    }
}
