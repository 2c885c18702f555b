package ppr.estimate.adaptive;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;
import ppr.estimate.Accuracy;
import ppr.estimate.Run;
import ppr.estimate.Scores;
import ppr.estimate.Selection;

/**
 * The stopping rule of the iterative methods: whether some bounds prove the guarantee for the selected scores. It draws
 * nothing at random, so it is right whenever the bounds are.
 *
 * <p>With a top k, the k rows must keep the guarantee, and every other eligible node must lie below δ, or below 1 / (1
 * − 2c) times the least lower bound of a row. Then row i is at least 1 − 2c times the true i-th best, because that is
 * one of those other nodes or of rows i to k, whose scores are at most row i's, and (1 − c) / (1 + c) ≥ 1 − 2c.
 */
final class Certificate {
    private static final int CHECKPOINT_MASK = 0xffff;

    private final Bounds bounds;
    private final Selection selection;
    private final Run run;
    private final Accuracy accuracy;
    /** The indexes of the rows, or null if all eligible nodes have one. */
    private final @Nullable IntList rows;

    private double shortfall;
    private double leastTolerance = Double.POSITIVE_INFINITY;

    Certificate(Bounds bounds, Selection selection, Run run) {
        this.bounds = bounds;
        this.selection = selection;
        this.run = run;
        accuracy = run.accuracy();
        IntList candidates = selection.candidates();
        IntList best = selection.ranks() ? best() : null;
        if (best != null && best.size() == selection.topK()) {
            rows = best;
            checkRanking(best);
        } else if (candidates != null) {
            rows = new IntArrayList();
            checkCandidates(candidates, rows);
        } else {
            rows = null;
            checkAll();
        }
    }

    boolean holds() {
        return shortfall <= 1;
    }

    /** The factor by which the worst error bound exceeds what is allowed. */
    double shortfall() {
        return shortfall;
    }

    /** The error allowed to the tightest score: about c times the k-th score with a top k, and otherwise c · δ. */
    double leastTolerance() {
        return leastTolerance;
    }

    /** The scores that this certifies; possibly also some of nodes that are not eligible. */
    Scores scores() {
        int count = rows == null ? bounds.size() : rows.size();
        var scores = new Scores(count, run.resources());
        for (int i = 0; i < count; i++) {
            checkpoint(i);
            int index = rows == null ? i : rows.getInt(i);
            double score = bounds.score(index);
            if (score > 0 || rows != null) {
                scores.add(bounds.node(index), accuracy.report(score, bounds.lower(index), bounds.upper(index)));
            }
        }
        return scores;
    }

    /** The best eligible indexes with a positive score, worst first. Only a node that would get in is asked about. */
    private IntList best() {
        IntComparator worseFirst = (a, b) -> {
            int byScore = Double.compare(bounds.score(a), bounds.score(b));
            return byScore != 0 ? byScore : Long.compare(id(b), id(a));
        };
        var heap = new IntHeapPriorityQueue(worseFirst);
        double entry = Double.MIN_VALUE;
        for (int index = 0, size = bounds.size(); index < size; index++) {
            checkpoint(index);
            if (bounds.score(index) < entry) {
                continue;
            }
            boolean full = heap.size() == selection.topK();
            if ((!full || worseFirst.compare(index, heap.firstInt()) > 0) && eligible(index)) {
                if (full) {
                    heap.dequeueInt();
                }
                heap.enqueue(index);
                if (heap.size() == selection.topK()) {
                    entry = bounds.score(heap.firstInt());
                }
            }
        }
        var best = new IntArrayList(heap.size());
        while (!heap.isEmpty()) {
            best.add(heap.dequeueInt());
        }
        return best;
    }

    private void checkRanking(IntList best) {
        double leastLower = 1;
        for (int i = 0; i < best.size(); i++) {
            shortfall = Math.max(shortfall, excess(best.getInt(i)));
            leastLower = Math.min(leastLower, bounds.lower(best.getInt(i)));
        }
        int last = best.getInt(0);
        double lastScore = bounds.score(last);
        leastTolerance = accuracy.tolerance(lastScore) + Accuracy.ROUNDING;
        // Stricter than need be for c near 1/2, where the promise about ranks is empty.
        double slack = Math.max(0.5, 1 - 2 * accuracy.relativeError());
        double ceiling = Math.max(accuracy.threshold(), leastLower / slack) + Accuracy.ROUNDING;
        for (int index = 0, size = bounds.size(); index < size; index++) {
            checkpoint(index);
            double upper = bounds.upper(index);
            if (upper > ceiling) {
                double score = bounds.score(index);
                boolean outside = score < lastScore || (score == lastScore && id(index) > id(last));
                double excess = (upper - score) / Math.max(ceiling - score, Math.min(upper - ceiling, leastTolerance));
                if (outside && Math.max(excess, Math.nextUp(1.0)) > shortfall && eligible(index)) {
                    shortfall = Math.max(excess, Math.nextUp(1.0));
                }
            }
        }
        shortfall = Math.max(shortfall, bounds.upperElsewhere() / ceiling);
    }

    private void checkCandidates(IntList candidates, IntList found) {
        for (int i = 0; i < candidates.size(); i++) {
            int index = bounds.index(candidates.getInt(i));
            if (index >= 0) {
                found.add(index);
                shortfall = Math.max(shortfall, excess(index));
                leastTolerance = Math.min(leastTolerance, accuracy.tolerance(bounds.score(index)) + Accuracy.ROUNDING);
            } else {
                checkElsewhere();
            }
        }
    }

    private void checkAll() {
        checkElsewhere();
        for (int index = 0, size = bounds.size(); index < size; index++) {
            checkpoint(index);
            double excess = excess(index);
            if (excess > shortfall && (excess <= 1 || eligible(index))) {
                shortfall = excess;
            }
        }
    }

    private void checkElsewhere() {
        leastTolerance = accuracy.tolerance(0) + Accuracy.ROUNDING;
        shortfall = Math.max(shortfall, bounds.upperElsewhere() / leastTolerance);
    }

    private double excess(int index) {
        return accuracy.excess(bounds.score(index), bounds.lower(index), bounds.upper(index));
    }

    private boolean eligible(int index) {
        return selection.eligible().test(bounds.node(index));
    }

    private long id(int index) {
        return run.oracle().id(bounds.node(index));
    }

    private void checkpoint(int index) {
        if ((index & CHECKPOINT_MASK) == 0) {
            run.resources().checkpoint();
        }
    }
}
