package ppr.estimate.adaptive;

import ppr.estimate.Push;
import ppr.estimate.Run;

/** The bounds that a push gives, by slot: what is banked, plus the {@link Rest} of its positive residuals, less that of its negative ones. */
final class PushBounds implements Bounds {
    private final Push push;
    private final Rest gain;
    private final Rest loss;
    private final double[] arrivals;
    private final Direction direction;
    private final double elsewhere;

    /** @param arrivals what to add to the score of each slot, or none */
    PushBounds(Push push, Rest gain, Rest loss, double[] arrivals, Direction direction, Run run) {
        this.arrivals = arrivals;
        this.push = push;
        this.gain = gain;
        this.loss = loss;
        this.direction = direction;
        if (gain.closed()) {
            elsewhere = 0;
        } else if (direction.backward()) {
            elsewhere = gain.perDegree() * direction.targetDegree();
        } else {
            elsewhere = gain.upperElsewhere(run.oracle().maxDegree());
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
        double degree = push.degree(slot);
        double unsampled = slot < arrivals.length ? arrivals[slot] : 0;
        return withRest(slot, gain.likely(slot, degree) - loss.likely(slot, degree) + unsampled);
    }

    @Override
    public double lower(int slot) {
        double degree = push.degree(slot);
        return withRest(slot, gain.lower(slot, degree) - loss.upper(slot, degree));
    }

    @Override
    public double upper(int slot) {
        double degree = push.degree(slot);
        return withRest(slot, gain.upper(slot, degree) - loss.lower(slot, degree));
    }

    @Override
    public double upperElsewhere() {
        return elsewhere;
    }

    private double withRest(int slot, double rest) {
        double score = push.banked(slot) + rest;
        return score > 0 ? direction.scale(score, push.degree(slot)) : 0;
    }
}
