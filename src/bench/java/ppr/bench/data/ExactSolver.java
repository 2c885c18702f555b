package ppr.bench.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves x = (1 − d)·s + d·A·D⁻¹·x by Chebyshev's semi-iteration, a method that the plugin does not use.
 *
 * <p>The map contracts by d in the L1 norm, so a residual of r proves an error of at most r / (1 − d). Several
 * systems are solved at once, interleaved, so that they share each cache miss.
 */
final class ExactSolver {
    static final int BLOCK = 8;

    /** The most L1 error in a solution. */
    private static final double TOLERANCE = 1e-11;

    private static final int MOST_SWEEPS = 10_000;
    private static final int SLICES = 64;

    private final int nodeCount;
    private final int[] starts;
    private final int[] neighbours;
    /** For each entry, the probability that a step from the neighbour takes it. */
    private final double[] shares;

    ExactSolver(EdgeList edges) {
        nodeCount = edges.nodeCount();
        starts = new int[nodeCount + 1];
        for (int edge = 0; edge < edges.size(); edge++) {
            starts[edges.first(edge) + 1]++;
            starts[edges.second(edge) + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        neighbours = new int[starts[nodeCount]];
        shares = new double[neighbours.length];
        double[] degrees = edges.degrees();
        int[] next = starts.clone();
        for (int edge = 0; edge < edges.size(); edge++) {
            int[] ends = {edges.first(edge), edges.second(edge)};
            for (int end = 0; end < 2; end++) {
                int entry = next[ends[end]]++;
                neighbours[entry] = ends[1 - end];
                shares[entry] = edges.weight(edge) / degrees[ends[1 - end]];
            }
        }
    }

    /** The scores for up to {@link #BLOCK} start distributions. */
    List<double[]> solve(List<double[]> distributions, double damping) {
        double[] restart = new double[Math.multiplyExact(nodeCount, BLOCK)];
        for (int lane = 0; lane < distributions.size(); lane++) {
            for (int node = 0; node < nodeCount; node++) {
                restart[node * BLOCK + lane] = (1 - damping) * distributions.get(lane)[node];
            }
        }
        double[] current = new double[restart.length];
        double[] previous = new double[restart.length];
        double omega = 1;
        for (int sweep = 1; sweep <= MOST_SWEEPS; sweep++) {
            if (sweep(restart, current, previous, damping, omega) <= TOLERANCE * (1 - damping)) {
                return lanes(current, distributions.size());
            }
            double[] next = previous;
            previous = current;
            current = next;
            omega = 1 / (1 - damping * damping * (sweep == 1 ? 0.5 : omega / 4));
        }
        throw new IllegalStateException("The exact solver did not converge.");
    }

    /** Overwrites the previous iterate with the next, and returns the L1 residual of the current one, over all lanes. */
    private double sweep(double[] restart, double[] current, double[] previous, double damping, double omega) {
        int width = nodeCount / SLICES + 1;
        return IntStream.range(0, SLICES)
                .parallel()
                .mapToDouble(slice -> {
                    double residual = 0;
                    double[] sums = new double[BLOCK];
                    for (int node = slice * width; node < Math.min(nodeCount, (slice + 1) * width); node++) {
                        gather(node, current, sums);
                        for (int lane = 0; lane < BLOCK; lane++) {
                            int at = node * BLOCK + lane;
                            double mapped = restart[at] + damping * sums[lane];
                            residual += Math.abs(mapped - current[at]);
                            previous[at] += omega * (mapped - previous[at]);
                        }
                    }
                    return residual;
                })
                .sum();
    }

    private void gather(int node, double[] values, double[] sums) {
        Arrays.fill(sums, 0);
        for (int entry = starts[node]; entry < starts[node + 1]; entry++) {
            int from = neighbours[entry] * BLOCK;
            double share = shares[entry];
            for (int lane = 0; lane < BLOCK; lane++) {
                sums[lane] += share * values[from + lane];
            }
        }
    }

    private List<double[]> lanes(double[] interleaved, int count) {
        return IntStream.range(0, count)
                .mapToObj(lane -> IntStream.range(0, nodeCount)
                        .mapToDouble(node -> interleaved[node * BLOCK + lane])
                        .toArray())
                .toList();
    }
}
