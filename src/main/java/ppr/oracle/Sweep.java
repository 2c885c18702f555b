package ppr.oracle;

import org.jspecify.annotations.Nullable;

/**
 * DEG and NEIGH for many nodes at once: the adjacency matrix of whole components, with rows numbered from 0. Any
 * number of threads may read it.
 */
public interface Sweep {
    /** The number of rows. Every neighbour of a row is a row. A row may have degree 0. */
    int size();

    /** The number of adjacency entries in the rows before this one, or near it: enough to share out work. */
    long entriesBefore(int row);

    /** The row of a node, or -1 if it has none. */
    int row(int node);

    int node(int row);

    double degree(int row);

    /** Sets {@code sums[v]} to the sum of w(v, u) · {@code values[u]} over v's entries, for {@code from <= v < to}. */
    void gather(double[] values, double[] sums, int from, int to);

    /** {@link #gather} over lists that lie end to end. Null weights mean that each entry weighs 1. */
    static void gather(
            int[] offsets, int[] rows, double @Nullable [] weights, double[] values, double[] sums, int from, int to) {
        for (int row = from; row < to; row++) {
            sums[row] = weights == null
                    ? sum(rows, values, offsets[row], offsets[row + 1])
                    : sum(rows, weights, values, offsets[row], offsets[row + 1]);
        }
    }

    /** Four entries at a time, since each addition to one running sum has to wait for the last. */
    private static double sum(int[] rows, double[] values, int from, int to) {
        double sum = 0;
        int entry = from;
        for (; entry < to - 3; entry += 4) {
            sum += (values[rows[entry]] + values[rows[entry + 1]]) + (values[rows[entry + 2]] + values[rows[entry + 3]]);
        }
        if (entry < to - 1) {
            sum += values[rows[entry]] + values[rows[entry + 1]];
            entry += 2;
        }
        return entry < to ? sum + values[rows[entry]] : sum;
    }

    private static double sum(int[] rows, double[] weights, double[] values, int from, int to) {
        double sum = 0;
        int entry = from;
        for (; entry < to - 1; entry += 2) {
            sum += weights[entry] * values[rows[entry]] + weights[entry + 1] * values[rows[entry + 1]];
        }
        return entry < to ? sum + weights[entry] * values[rows[entry]] : sum;
    }
}
