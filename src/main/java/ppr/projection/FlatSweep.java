package ppr.projection;

import org.jspecify.annotations.Nullable;
import ppr.oracle.Sweep;

/** The first rows of a projection's lists, as a matrix. */
final class FlatSweep implements Sweep {
    private final int[] offsets;
    private final int[] neighbours;
    private final double @Nullable [] weights;
    private final double @Nullable [] degrees;
    private final int size;

    FlatSweep(Adjacency lists, double @Nullable [] degrees, int size) {
        offsets = lists.offsets;
        neighbours = lists.neighbours;
        weights = lists.weights;
        this.degrees = degrees;
        this.size = size;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public long entriesBefore(int row) {
        return offsets[row];
    }

    @Override
    public int row(int node) {
        return node < size ? node : -1;
    }

    @Override
    public int node(int row) {
        return row;
    }

    @Override
    public double degree(int row) {
        return degrees == null ? offsets[row + 1] - offsets[row] : degrees[row];
    }

    @Override
    public void gather(double[] values, double[] sums, int from, int to) {
        Sweep.gather(offsets, neighbours, weights, values, sums, from, to);
    }
}
