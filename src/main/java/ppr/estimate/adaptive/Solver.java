package ppr.estimate.adaptive;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import ppr.estimate.Checkpoints;
import ppr.estimate.Push;
import ppr.estimate.Run;
import ppr.oracle.Sweep;

/**
 * Iterates towards the solution of (D − (1 − α)A) · x = α · s, whose scores are D · x. The matrix is symmetric and
 * positive definite, so conjugate gradients apply, with D as preconditioner.
 *
 * <p>Rows are cut into blocks that depend on the graph alone, and sums over blocks are taken in order, so the result
 * does not depend on the number of threads.
 */
final class Solver {
    private static final int BLOCK_COST = 1 << 17;
    private static final int ROW_COST = 4;

    private final Sweep sweep;
    private final Run run;
    private final double dampingFactor;
    private final double[] start;
    private final int[] blocks;
    private final double[] degrees;
    private final double[] solution;
    /** The residual of each row over its degree. */
    private final double[] ratios;

    private final double[] direction;
    private final double[] product;
    private Norms norms;

    /**
     * The size of the residual r.
     *
     * @param maxRatio max |r(u)| / d(u)
     * @param sum Σ |r(u)|
     * @param energy Σ r(u)² / d(u)
     */
    record Norms(double maxRatio, double sum, double energy) {
        Norms plus(Norms other) {
            return new Norms(Math.max(maxRatio, other.maxRatio), sum + other.sum, energy + other.energy);
        }
    }

    /** Starts from x = 0, given s by row. */
    Solver(Sweep sweep, double[] start, Run run) {
        this.sweep = sweep;
        this.start = start;
        this.run = run;
        dampingFactor = run.accuracy().dampingFactor();
        int size = sweep.size();
        blocks = cut(sweep);
        degrees = run.resources().doubles(size);
        solution = run.resources().doubles(size);
        ratios = run.resources().doubles(size);
        direction = run.resources().doubles(size);
        product = run.resources().doubles(size);
        forEachBlock((from, to) -> {
            for (int row = from; row < to; row++) {
                // An empty row may have any degree: its solution is 0.
                degrees[row] = sweep.degree(row) > 0 ? sweep.degree(row) : 1;
            }
        });
        norms = residualFromProduct();
    }

    /** Moves to where a push from the same start has got: its reserves are D · x, and α times its residuals are r. */
    void startFrom(Push push) {
        Arrays.fill(ratios, 0);
        for (int slot = 0; slot < push.size(); slot++) {
            Checkpoints.pass(slot, run.resources());
            int row = sweep.row(push.node(slot));
            solution[row] = push.reserve(slot) / degrees[row];
            ratios[row] = (1 - dampingFactor) * push.residual(slot) / degrees[row];
        }
        norms = measureAfter((from, to) -> System.arraycopy(ratios, from, direction, from, to - from));
    }

    Norms norms() {
        return norms;
    }

    double degree(int row) {
        return degrees[row];
    }

    /** x after one more Jacobi step, which the residual gives for nothing. */
    double value(int row) {
        return solution[row] + ratios[row];
    }

    /** One step of conjugate gradients. It returns false, and changes nothing, if the matrix proves indefinite. */
    boolean conjugateStep() {
        double curvature = multiply(direction);
        double length = norms.energy() / curvature;
        if (!(length > 0 && Double.isFinite(length))) {
            return false;
        }
        double before = norms.energy();
        advance(length);
        turn(norms.energy() / before);
        return true;
    }

    /** One Jacobi step, which shrinks the residual by 1 − α on any lists, symmetric or not. */
    void jacobiStep() {
        multiply(direction);
        advance(1);
        turn(0);
    }

    /** Computes the residual afresh, rid of the rounding errors that its updates gather. */
    void replaceResidual() {
        multiply(solution);
        norms = residualFromProduct();
    }

    /** Goes back to x = 0. */
    void reset() {
        Arrays.fill(solution, 0);
        Arrays.fill(product, 0);
        norms = residualFromProduct();
    }

    /** Sets the product to the matrix times the vector, and returns its inner product with the vector. */
    private double multiply(double[] vector) {
        double[] parts = new double[blocks.length - 1];
        run.resources().parallel(parts.length, block -> {
            sweep.gather(vector, product, blocks[block], blocks[block + 1]);
            double inner = 0;
            for (int row = blocks[block]; row < blocks[block + 1]; row++) {
                product[row] = degrees[row] * vector[row] - dampingFactor * product[row];
                inner += vector[row] * product[row];
            }
            parts[block] = inner;
        });
        run.oracle().countSweep(sweep);
        return Arrays.stream(parts).sum();
    }

    private void advance(double length) {
        norms = measureAfter((from, to) -> {
            for (int row = from; row < to; row++) {
                solution[row] += length * direction[row];
                ratios[row] -= length * product[row] / degrees[row];
            }
        });
    }

    private void turn(double memory) {
        forEachBlock((from, to) -> {
            for (int row = from; row < to; row++) {
                direction[row] = ratios[row] + memory * direction[row];
            }
        });
    }

    private Norms residualFromProduct() {
        return measureAfter((from, to) -> {
            for (int row = from; row < to; row++) {
                ratios[row] = ((1 - dampingFactor) * start[row] - product[row]) / degrees[row];
                direction[row] = ratios[row];
            }
        });
    }

    private Norms measureAfter(RowTask task) {
        var parts = new Norms[blocks.length - 1];
        run.resources().parallel(parts.length, block -> {
            task.run(blocks[block], blocks[block + 1]);
            parts[block] = measure(blocks[block], blocks[block + 1]);
        });
        return Arrays.stream(parts).reduce(new Norms(0, 0, 0), Norms::plus);
    }

    private Norms measure(int from, int to) {
        double maxRatio = 0;
        double sum = 0;
        double energy = 0;
        for (int row = from; row < to; row++) {
            double ratio = Math.abs(ratios[row]);
            if (ratio > maxRatio) {
                maxRatio = ratio;
            }
            sum += ratio * degrees[row];
            energy += ratio * degrees[row] * ratio;
        }
        return new Norms(maxRatio, sum, energy);
    }

    private void forEachBlock(RowTask task) {
        run.resources().parallel(blocks.length - 1, block -> task.run(blocks[block], blocks[block + 1]));
    }

    private static int[] cut(Sweep sweep) {
        var cuts = IntArrayList.of(0);
        long nextCut = BLOCK_COST;
        for (int row = 1; row < sweep.size(); row++) {
            long cost = sweep.entriesBefore(row) + (long) ROW_COST * row;
            if (cost >= nextCut) {
                cuts.add(row);
                nextCut = cost + BLOCK_COST;
            }
        }
        cuts.add(sweep.size());
        return cuts.toIntArray();
    }

    private interface RowTask {
        void run(int from, int to);
    }
}
