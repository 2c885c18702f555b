package ppr.estimate.adaptive;

import org.jspecify.annotations.Nullable;
import ppr.estimate.Push;
import ppr.estimate.Run;

/**
 * The bounds that a push gives, by slot.
 *
 * <p>Beyond what is banked, v gets only walks that take a step from a residual. Those bring at most (1 − α) · Σ r, and by
 * reversibility at most (1 − α) · d(v) · max r(u) / d(u). A sample of such walks may narrow that further.
 */
final class PushBounds implements Bounds {
    private final Push push;
    private final Direction direction;
    private final @Nullable WalkCounts sample;
    private final double perDegree;
    private final double total;
    private final double elsewhere;

    PushBounds(Push push, Push.Remainder remainder, Direction direction, @Nullable WalkCounts sample, Run run) {
        this.push = push;
        this.direction = direction;
        this.sample = sample;
        perDegree = run.accuracy().dampingFactor() * remainder.maxRatio();
        total = run.accuracy().dampingFactor() * remainder.sum();
        if (remainder.closed() || total == 0) {
            elsewhere = 0;
        } else if (direction.backward()) {
            elsewhere = perDegree * direction.targetDegree();
        } else {
            double certain = Math.min(total, perDegree * run.oracle().maxDegree());
            elsewhere = sample == null ? certain : Math.min(certain, sample.upperIfUnseen());
        }
    }

    @Override
    public int size() {
        return push.size();
    }

    @Override
    public int node(int slot) {
        return push.node(slot);
    }

    @Override
    public int index(int node) {
        return push.slot(node);
    }

    @Override
    public double score(int slot) {
        return withRest(slot, sample == null ? 0 : sample.estimate(slot));
    }

    @Override
    public double lower(int slot) {
        return withRest(slot, sample == null ? 0 : sample.lower(slot));
    }

    @Override
    public double upper(int slot) {
        return withRest(slot, sample == null ? total : sample.upper(slot));
    }

    @Override
    public double upperElsewhere() {
        return elsewhere;
    }

    private double withRest(int slot, double rest) {
        double degree = push.degree(slot);
        double most = perDegree * degree;
        return direction.scale(push.banked(slot) + (rest < most ? rest : most), degree);
    }
}
