package ppr.estimate.adaptive;

import org.jspecify.annotations.Nullable;
import ppr.estimate.Push;
import ppr.estimate.Run;
import ppr.estimate.Scores;
import ppr.estimate.Selection;
import ppr.estimate.Walks;

/**
 * Pushes ever deeper until the {@link Certificate} holds.
 *
 * <p>A push bounds the error at v in proportion to d(v), which is weak at hubs. So from sources, whenever walks from the
 * residuals look cheaper than more pushing, it draws a sample of them. The j-th sample is fresh, has a size fixed
 * beforehand and may fail with probability p_f / (j · (j + 1)), half for each sign of residual. So by the union bound
 * all bounds of all samples hold together with probability 1 − p_f. The constants and forecasts here decide only what is
 * tried next.
 */
final class Search {
    private static final double LEAST_DEEPENING = 1.5;
    private static final double MOST_DEEPENING = 4;
    /** About the error, in walks, that {@link CountBounds} leaves at a node where a few walks end. */
    private static final double WALKS_OF_ERROR = 25;
    /** What the end of a walk costs, in calls: it may take a slot. */
    private static final double END_COST = 3;
    /** A sample may cost between these multiples of the work so far. */
    private static final double LEAST_WALK_SHARE = 1;

    private static final double MOST_WALK_SHARE = 15;
    /** About what another round of pushes costs, as a multiple of the work so far. */
    private static final double NEXT_ROUND_COST = 1.5;

    private static final double FORECAST_MARGIN = 1.2;
    /** After this share of its budget, a search gives up if the forecast passes a multiple of the budget. */
    private static final double TRIAL_SHARE = 0.02;

    private static final double HOPELESS = 2;
    /** Pushes alone are harder to forecast: their growth stops at once when they fill a community. */
    private static final double HOPELESS_BACKWARD = 10;

    private static final int MAX_WALKS = 1 << 30;

    private static final double[] NO_ARRIVALS = {};

    private final Push push;
    private final Direction direction;
    private final Selection selection;
    private final Run run;
    private Rest gain;
    private Rest loss;
    private double depth;
    private long pushWork;
    /** In the last round, the work grew as this power of the depth: about 1 until the push runs out of graph. */
    private double growthExponent;

    private double walkShare;
    private int samples;
    /** The walks that the last sample called for, over the square of the residual mass that it came from. */
    private double walksPerSquaredMass;

    Search(Push push, Direction direction, Selection selection, Run run) {
        this.push = push;
        this.direction = direction;
        this.selection = selection;
        this.run = run;
        double dampingFactor = run.accuracy().dampingFactor();
        Push.Remainder start = push.remainder();
        gain = new Rest(start, dampingFactor, null);
        loss = new Rest(push.remainder(-1), dampingFactor, null);
        depth = start.maxRatio();
    }

    /** Null once it is clear that this would take {@link Run#work()} past the limit. */
    @Nullable
    Scores search(long workLimit) {
        double budget = (double) workLimit - run.work();
        for (double deepening = MOST_DEEPENING; deepen(deepening, workLimit); ) {
            Certificate certain = certify(gain, loss, NO_ARRIVALS);
            if (certain.holds()) {
                return certain.scores();
            }
            Scores sampled = direction.backward() ? null : sampleWhileCheap(certain, workLimit);
            if (sampled != null) {
                return sampled;
            }
            if (pushWork > TRIAL_SHARE * budget
                    && forecast(certain) > (direction.backward() ? HOPELESS_BACKWARD : HOPELESS) * budget) {
                return null;
            }
            deepening = Math.max(LEAST_DEEPENING, Math.min(MOST_DEEPENING, certain.shortfall()));
        }
        return null;
    }

    private boolean deepen(double factor, long workLimit) {
        long before = run.work();
        double massBefore = mass();
        if (!push.settle(depth / factor, workLimit, push.bestRelaxation())) {
            return false;
        }
        long work = run.work() - before;
        growthExponent = Math.min(1, Math.log1p((double) work / Math.max(1, pushWork)) / Math.log(factor));
        pushWork += work;
        Push.Remainder positive = push.remainder();
        Push.Remainder negative = push.remainder(-1);
        gain = new Rest(positive, run.accuracy().dampingFactor(), null);
        loss = new Rest(negative, run.accuracy().dampingFactor(), null);
        // Walks can wait only for a round that costs less than the share of them that it spares.
        double spared = Math.max(0, 1 - Math.pow(mass() / massBefore, 2));
        walkShare = Math.max(LEAST_WALK_SHARE, Math.min(MOST_WALK_SHARE, NEXT_ROUND_COST / spared));
        depth = Math.max(positive.maxRatio(), negative.maxRatio());
        return true;
    }

    private @Nullable Scores sampleWhileCheap(Certificate certain, long workLimit) {
        double affordable = pushWork * Math.min(walkShare, certain.shortfall() - 1);
        while (true) {
            double walks = walksNeeded(certain);
            if (walks > MAX_WALKS || cost(walks) > Math.min(affordable, (double) (workLimit - run.work()))) {
                return null;
            }
            samples++;
            double failureProbability = run.accuracy().failureProbability() / (2 * samples * (samples + 1.0));
            Rest sampledGain = gain.sampled(push, mass() / walks, failureProbability, run);
            Rest sampledLoss = loss.sampled(push, mass() / walks, failureProbability, run);
            double[] arrivals = arrivals(sampledGain, certain.tightestRoom());
            Certificate sampled = certify(sampledGain, sampledLoss, arrivals);
            if (sampled.holds()) {
                return sampled.scores();
            }
            run.resources().release((long) Double.BYTES * arrivals.length);
            sampledGain.release();
            sampledLoss.release();
            double growth = FORECAST_MARGIN * sampled.shortfall() * sampled.shortfall();
            walksPerSquaredMass = walks * growth / (mass() * mass());
        }
    }

    /**
     * What tells nodes of like degree apart is mostly the mass that is one step away from them, which a sample is too
     * coarse to see. This adds it up exactly, for the scores that are large enough to matter.
     */
    private double[] arrivals(Rest sampled, double leastScore) {
        double[] arrivals = run.resources().doubles(push.size());
        for (int slot = 0; slot < arrivals.length; slot++) {
            if (push.banked(slot) > leastScore && !sampled.wellSampled(slot)) {
                arrivals[slot] = push.arrival(slot);
            }
        }
        return arrivals;
    }

    /** The work that it would take to finish, by pushes or by walks. */
    private double forecast(Certificate certain) {
        double pushing = pushWork * Math.pow(certain.shortfall(), growthExponent);
        return direction.backward() ? pushing : Math.min(pushing, cost(walksNeeded(certain)));
    }

    private double walksNeeded(Certificate certain) {
        double least = WALKS_OF_ERROR * mass() / certain.tightestRoom();
        return Math.ceil(Math.max(least, walksPerSquaredMass * mass() * mass()));
    }

    private double cost(double walks) {
        return walks * (Walks.callsPerWalk(run.accuracy()) + END_COST);
    }

    private double mass() {
        return gain.total() + loss.total();
    }

    private Certificate certify(Rest positive, Rest negative, double[] arrivals) {
        return new Certificate(
                new PushBounds(push, positive, negative, arrivals, direction, run),
                selection,
                Double.POSITIVE_INFINITY,
                run);
    }
}
