package ppr.estimate.adaptive;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;
import ppr.estimate.Accuracy;
import ppr.estimate.Checkpoints;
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
    private final Bounds bounds;
    private final Selection selection;
    private final double enough;
    private final Run run;
    private final Accuracy accuracy;
    /** The indexes of the rows, or null if all eligible nodes have one. */
    private final @Nullable IntList rows;

    private double shortfall = 1;
    private double tightestRoom = Double.POSITIVE_INFINITY;

    /** @param enough a shortfall above 1, beyond which its size is of no interest */
    Certificate(Bounds bounds, Selection selection, double enough, Run run) {
        this.enough = enough;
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

    /** The factor by which the worst error bound exceeds what is allowed, or 1 if none does. */
    double shortfall() {
        return shortfall;
    }

    /** The least error allowed among the bounds that are too wide. */
    double tightestRoom() {
        return tightestRoom;
    }

    /** The scores that this certifies; possibly also some of nodes that are not eligible. */
    Scores scores() {
        int count = rows == null ? bounds.size() : rows.size();
        var scores = new Scores(count, run.resources());
        for (int i = 0; i < count; i++) {
            Checkpoints.pass(i, run.resources());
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
            Checkpoints.pass(index, run.resources());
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
            checkScore(best.getInt(i));
            leastLower = Math.min(leastLower, bounds.lower(best.getInt(i)));
        }
        int last = best.getInt(0);
        double lastScore = bounds.score(last);
        // Stricter than need be for c near 1/2, where the promise about ranks is empty.
        double slack = Math.max(0.5, 1 - 2 * accuracy.relativeError());
        // Once the rows hold, so does this bound. Using it early keeps the forecasts sensible.
        double promised = lastScore - accuracy.tolerance(lastScore / (1 + accuracy.relativeError()));
        double ceiling = Math.max(accuracy.threshold(), Math.max(leastLower, promised) / slack) + Accuracy.ROUNDING;
        for (int index = 0, size = bounds.size(); index < size && shortfall < enough; index++) {
            Checkpoints.pass(index, run.resources());
            double upper = bounds.upper(index);
            if (upper > ceiling) {
                double score = bounds.score(index);
                if (score < lastScore || (score == lastScore && id(index) > id(last))) {
                    double room = ceiling - score;
                    checkEligible(index, (upper - score) / room, room);
                }
            }
        }
        note(bounds.upperElsewhere() / ceiling, ceiling);
    }

    private void checkCandidates(IntList candidates, IntList found) {
        for (int i = 0; i < candidates.size(); i++) {
            Checkpoints.pass(i, run.resources());
            int index = bounds.index(candidates.getInt(i));
            if (index >= 0) {
                found.add(index);
                checkScore(index);
            } else {
                checkElsewhere();
            }
        }
    }

    private void checkAll() {
        checkElsewhere();
        double leastRoom = room(0);
        for (int index = 0, size = bounds.size(); index < size && shortfall < enough; index++) {
            Checkpoints.pass(index, run.resources());
            if (bounds.error(index) > leastRoom) {
                checkEligible(index, excess(index), room(bounds.score(index)));
            }
        }
    }

    private void checkScore(int index) {
        note(excess(index), room(bounds.score(index)));
    }

    private void checkElsewhere() {
        note(bounds.upperElsewhere() / room(0), room(0));
    }

    /** Asking whether a node is eligible may read the store, so that is done only if the answer changes something. */
    private void checkEligible(int index, double excess, double room) {
        if (excess > 1 && (excess > shortfall || room < tightestRoom) && eligible(index)) {
            note(excess, room);
        }
    }

    private void note(double excess, double room) {
        if (excess > 1) {
            shortfall = Math.max(shortfall, excess);
            tightestRoom = Math.min(tightestRoom, room);
        }
    }

    private double room(double score) {
        return accuracy.tolerance(score) + Accuracy.ROUNDING;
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
}
