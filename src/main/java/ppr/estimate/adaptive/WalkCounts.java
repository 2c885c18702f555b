package ppr.estimate.adaptive;

import java.util.Arrays;
import ppr.estimate.Push;
import ppr.estimate.ResidualStarts;
import ppr.estimate.Run;
import ppr.estimate.Walks;
import ppr.support.Resources;

/**
 * One sample of walks from a push's residuals, each taking at least one step: for every slot, the mass that such walks
 * bring there, with the bounds of {@link CountBounds}. The nodes where walks end get slots in the push.
 */
final class WalkCounts {
    private final Resources resources;
    private final CountBounds bounds;
    private final int walkCount;
    private final double massPerWalk;
    private final double shareStaying;
    private int[] counts;

    WalkCounts(Push push, Rest rest, int walkCount, double failureProbability, Run run) {
        this.walkCount = walkCount;
        resources = run.resources();
        bounds = new CountBounds(walkCount, failureProbability);
        massPerWalk = rest.total() / walkCount;
        int oldSlots = push.size();
        counts = resources.ints(oldSlots);
        var starts = new ResidualStarts(push, rest.remainder(), walkCount, run.random());
        var walks = new Walks(run);
        int[] batch = resources.ints(Walks.BATCH);
        for (int size = starts.next(batch); size > 0; size = starts.next(batch)) {
            walks.walkOn(batch, size);
            push.toSlots(batch, size);
            if (counts.length < push.size()) {
                counts = resources.resize(counts, push.size() + push.size() / 2);
            }
            for (int i = 0; i < size; i++) {
                counts[batch[i]]++;
            }
        }
        shareStaying = (double) Arrays.stream(counts, 0, oldSlots).sum() / walkCount;
    }

    int walks() {
        return walkCount;
    }

    /** The share of the walks that ended at nodes which had a slot already. */
    double shareStaying() {
        return shareStaying;
    }

    double estimate(int slot) {
        return massPerWalk * count(slot);
    }

    double lower(int slot) {
        return massPerWalk * bounds.lower(count(slot));
    }

    double upper(int slot) {
        return massPerWalk * bounds.upper(count(slot));
    }

    /** For a node where no walk ended. */
    double upperIfUnseen() {
        return massPerWalk * bounds.upper(0);
    }

    int count(int slot) {
        return counts[slot];
    }

    void release() {
        resources.release((long) Integer.BYTES * counts.length);
    }
}
