package ppr.estimate.adaptive;

import ppr.estimate.Push;
import ppr.estimate.Run;

/**
 * The certain bounds that a push gives, by slot: what is banked, plus the {@link Rest} of its positive residuals, less
 * that of its negative ones.
 */
final class PushBounds extends SlotBounds {
    private final Rest gain;
    private final Rest loss;
    private final Direction direction;
    private final double elsewhere;

    PushBounds(Push push, Rest gain, Rest loss, Direction direction, Run run) {
        super(push);
        this.gain = gain;
        this.loss = loss;
        this.direction = direction;
        if (gain.closed() || gain.total() == 0) {
            elsewhere = 0;
        } else if (direction.backward()) {
            elsewhere = gain.perDegree() * direction.targetDegree();
        } else {
            elsewhere = gain.most(run.oracle().maxDegree());
        }
    }

    @Override
    public double score(int slot) {
        return withRest(slot, (gain.likelyPerDegree() - loss.likelyPerDegree()) * push.degree(slot));
    }

    @Override
    public double lower(int slot) {
        return withRest(slot, -loss.most(push.degree(slot)));
    }

    @Override
    public double upper(int slot) {
        return withRest(slot, gain.most(push.degree(slot)));
    }

    @Override
    public int nextReaching(double level, int from) {
        return direction.backward()
                ? push.nextReaching(0, gain.perDegree() - level / direction.targetDegree(), from)
                : push.nextReaching(level, gain.perDegree(), from);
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
