package ppr.estimate.adaptive;

import org.jspecify.annotations.Nullable;
import ppr.estimate.Push;
import ppr.estimate.Run;

/**
 * What the residuals of one sign bring to a node beyond what is banked there: the mass of their walks that take a step.
 *
 * <p>That is at most (1 − α) · Σ r, and by reversibility at most (1 − α) · d(v) · max r(u) / d(u). A sample of such walks
 * may narrow it further.
 */
final class Rest {
    private static final int WELL_SAMPLED = 12;

    private final Push.Remainder remainder;
    private final double dampingFactor;
    private final @Nullable WalkCounts sample;
    private final double total;
    private final double perDegree;
    private final double likelyPerDegree;

    Rest(Push.Remainder remainder, double dampingFactor, @Nullable WalkCounts sample) {
        this.remainder = remainder;
        this.dampingFactor = dampingFactor;
        this.sample = sample;
        total = dampingFactor * remainder.sum();
        perDegree = dampingFactor * remainder.maxRatio();
        likelyPerDegree = dampingFactor * remainder.meanRatio() * (sample == null ? 1 : sample.shareStaying());
    }

    /** The same, narrowed by a fresh sample of walks that each carry at most this mass. */
    Rest sampled(Push push, double massPerWalk, double failureProbability, Run run) {
        if (total == 0) {
            return this;
        }
        int walks = (int) Math.ceil(total / massPerWalk);
        return new Rest(remainder, dampingFactor, new WalkCounts(push, remainder, walks, failureProbability, run));
    }

    double total() {
        return total;
    }

    double perDegree() {
        return perDegree;
    }

    /** Whether no mass can reach a node without a slot. */
    boolean closed() {
        return remainder.closed();
    }

    /** Whether the sample alone gives a good guess. */
    boolean wellSampled(int slot) {
        return sample != null && sample.count(slot) >= WELL_SAMPLED;
    }

    /** A guess: the sample's where it has seen enough, else as if the residuals had spread evenly. */
    double likely(int slot, double degree) {
        return sample != null && wellSampled(slot)
                ? least(perDegree * degree, sample.estimate(slot))
                : likelyPerDegree * degree;
    }

    double lower(int slot, double degree) {
        return sample == null ? 0 : least(perDegree * degree, sample.lower(slot));
    }

    double upper(int slot, double degree) {
        return least(perDegree * degree, sample == null ? total : sample.upper(slot));
    }

    /** For the nodes without a slot, given a bound on their degrees. */
    double upperElsewhere(double maxDegree) {
        return total == 0 ? 0 : least(perDegree * maxDegree, sample == null ? total : sample.upperIfUnseen());
    }

    void release() {
        if (sample != null) {
            sample.release();
        }
    }

    /** Math.min pays for its care about NaN and the sign of zero, in a loop over all slots. */
    private static double least(double a, double b) {
        return a < b ? a : b;
    }
}
