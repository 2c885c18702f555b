package ppr.bench.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves (D − d·A)·y = (1 − d)·s, whose D·y is the vector of scores, by textbook conjugate gradients with D as the
 * preconditioner. It shares no code with the plugin.
 *
 * <p>The answer does not rest on the method. A step of the walk contracts by d in the L1 norm, so a residual of r
 * proves an error of at most r / (1 − d), and the residual is computed afresh at the end.
 */
final class ExactSolver {
    /** The most L1 error in a solution. */
    private static final double TOLERANCE = 1e-11;

    private static final int MOST_SWEEPS = 10_000;

    private final int nodeCount;
    private final int[] starts;
    private final int[] neighbours;
    private final double @Nullable [] weights;
    private final double[] degrees;

    ExactSolver(EdgeList edges) {
        nodeCount = edges.nodeCount();
        degrees = edges.degrees();
        starts = new int[nodeCount + 1];
        for (int edge = 0; edge < edges.size(); edge++) {
            starts[edges.first(edge) + 1]++;
            starts[edges.second(edge) + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        neighbours = new int[starts[nodeCount]];
        weights = edges.weighted() ? new double[neighbours.length] : null;
        int[] next = starts.clone();
        for (int edge = 0; edge < edges.size(); edge++) {
            put(next[edges.first(edge)]++, edges.second(edge), edges.weight(edge));
            put(next[edges.second(edge)]++, edges.first(edge), edges.weight(edge));
        }
    }

    private void put(int entry, int neighbour, double weight) {
        neighbours[entry] = neighbour;
        if (weights != null) {
            weights[entry] = weight;
        }
    }

    /** The scores for a start distribution. Any number of threads may call this. */
    double[] solve(double[] distribution, double damping) {
        double allowed = TOLERANCE * (1 - damping);
        double[] solution = new double[nodeCount];
        double[] direction = new double[nodeCount];
        double[] product = new double[nodeCount];
        double[] residual =
                Arrays.stream(distribution).map(share -> (1 - damping) * share).toArray();
        double lastEnergy = 1;
        for (int sweep = 0; sweep < MOST_SWEEPS && norm(residual) > allowed / 2; sweep++) {
            double energy = 0;
            for (int node = 0; node < nodeCount; node++) {
                energy += residual[node] * residual[node] / degrees[node];
            }
            double keep = energy / lastEnergy;
            for (int node = 0; node < nodeCount; node++) {
                direction[node] = residual[node] / degrees[node] + keep * direction[node];
            }
            double stride = energy / multiply(direction, damping, product);
            for (int node = 0; node < nodeCount; node++) {
                solution[node] += stride * direction[node];
                residual[node] -= stride * product[node];
            }
            lastEnergy = energy;
        }
        multiply(solution, damping, product);
        Arrays.setAll(residual, node -> (1 - damping) * distribution[node] - product[node]);
        if (norm(residual) <= allowed) {
            Arrays.setAll(solution, node -> solution[node] * degrees[node]);
            return solution;
        }
        throw new IllegalStateException("The exact solver stopped at a residual of " + norm(residual));
    }

    /** Sets {@code product} to (D − d·A) times a vector, and returns the inner product of the two. */
    private double multiply(double[] vector, double damping, double[] product) {
        double inner = 0;
        for (int node = 0; node < nodeCount; node++) {
            double sum = 0;
            for (int entry = starts[node]; entry < starts[node + 1]; entry++) {
                sum += weights == null ? vector[neighbours[entry]] : weights[entry] * vector[neighbours[entry]];
            }
            product[node] = degrees[node] * vector[node] - damping * sum;
            inner += product[node] * vector[node];
        }
        return inner;
    }

    private static double norm(double[] vector) {
        double sum = 0;
        for (double value : vector) {
            sum += Math.abs(value);
        }
        return sum;
    }
}
