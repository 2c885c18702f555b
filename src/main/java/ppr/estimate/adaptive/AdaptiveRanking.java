package ppr.estimate.adaptive;

import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;
import ppr.estimate.Push;
import ppr.estimate.Question;
import ppr.estimate.Run;
import ppr.estimate.Scores;
import ppr.estimate.Selection;
import ppr.estimate.Walks;

/**
 * Scores from sources or towards a target: pushes ever deeper until the {@link Certificate} holds.
 *
 * <p>A push bounds the error at v in proportion to d(v), which is weak at hubs. So from sources, whenever walks from the
 * residuals look cheaper than more pushing, it draws a sample of them. The j-th sample is fresh, has a size fixed
 * beforehand and may fail with probability p_f / (j · (j + 1)), so by the union bound all bounds of all samples hold
 * together with probability 1 − p_f. The forecasts below decide only what is tried next.
 */
public final class AdaptiveRanking<Q extends Question> implements LocalAlgorithm<Q> {
    private static final double LEAST_DEEPENING = 1.5;
    private static final double MOST_DEEPENING = 4;
    /** About the error, in walks, that {@link CountBounds} leaves at a node where a few walks end. */
    private static final double WALKS_OF_ERROR = 20;
    /** A sample may cost this many times the pushes so far. */
    private static final double WALK_SHARE = 2;

    private static final double FORECAST_MARGIN = 1.2;
    /** After this share of its budget, a search gives up if the forecast passes {@link #HOPELESS} budgets. */
    private static final double TRIAL_SHARE = 0.02;

    private static final double HOPELESS = 10;
    private static final int MAX_WALKS = 1 << 30;

    @Override
    public @Nullable Scores attempt(Q question, Run run, long workLimit) {
        var push = new Push(run, question.origin());
        Direction direction = Direction.of(question, run);
        Selection selection = question.selection();
        IntList candidates = selection.candidates();
        Scores scores = candidates != null && !selection.ranks()
                ? PairScore.estimate(push, candidates, direction, run, workLimit)
                : new Search(push, direction, selection, run).search(workLimit);
        push.release();
        return scores;
    }

    private static final class Search {
        private final Push push;
        private final Direction direction;
        private final Selection selection;
        private final Run run;
        private Push.Remainder remainder;
        private long pushWork;
        /** In the last round, the work grew as this power of the depth: about 1 until the push runs out of graph. */
        private double growthExponent;

        private int samples;
        /** The walks that the last sample called for, over the square of the residual mass that it came from. */
        private double walksPerSquaredMass;

        Search(Push push, Direction direction, Selection selection, Run run) {
            this.push = push;
            this.direction = direction;
            this.selection = selection;
            this.run = run;
            remainder = push.remainder();
        }

        @Nullable
        Scores search(long workLimit) {
            double budget = (double) workLimit - run.work();
            for (double deepening = MOST_DEEPENING; deepen(deepening, workLimit); ) {
                Certificate certain = certify(null);
                if (certain.holds()) {
                    return certain.scores();
                }
                Scores sampled = direction.backward() ? null : sampleWhileCheap(certain, workLimit);
                if (sampled != null) {
                    return sampled;
                }
                if (pushWork > TRIAL_SHARE * budget && forecast(certain) > HOPELESS * budget) {
                    return null;
                }
                deepening = Math.max(LEAST_DEEPENING, Math.min(MOST_DEEPENING, certain.shortfall()));
            }
            return null;
        }

        private boolean deepen(double factor, long workLimit) {
            long before = run.work();
            boolean settled = push.settle(remainder.maxRatio() / factor, workLimit);
            long work = run.work() - before;
            growthExponent = Math.min(1, Math.log1p((double) work / Math.max(1, pushWork)) / Math.log(factor));
            pushWork += work;
            remainder = push.remainder();
            return settled;
        }

        /** The work that it would take to finish, by pushes or by walks. */
        private double forecast(Certificate certain) {
            double pushing = pushWork * Math.pow(certain.shortfall(), growthExponent);
            return direction.backward() ? pushing : Math.min(pushing, cost(walksNeeded(certain)));
        }

        private double walksNeeded(Certificate certain) {
            double mass = remainder.sum();
            double least = WALKS_OF_ERROR * run.accuracy().dampingFactor() * mass / certain.leastTolerance();
            return Math.ceil(Math.max(least, walksPerSquaredMass * mass * mass));
        }

        private double cost(double walks) {
            return walks * Walks.callsPerWalk(run.accuracy());
        }

        private @Nullable Scores sampleWhileCheap(Certificate certain, long workLimit) {
            double affordable = pushWork * Math.min(WALK_SHARE, certain.shortfall() - 1);
            while (true) {
                double walks = walksNeeded(certain);
                if (walks > MAX_WALKS || cost(walks) > Math.min(affordable, (double) (workLimit - run.work()))) {
                    return null;
                }
                samples++;
                double failureProbability = run.accuracy().failureProbability() / (samples * (samples + 1.0));
                var sample = new WalkCounts(push, remainder, (int) walks, failureProbability, run);
                Certificate sampled = certify(sample);
                if (sampled.holds()) {
                    return sampled.scores();
                }
                sample.release();
                double growth = FORECAST_MARGIN * sampled.shortfall() * sampled.shortfall();
                walksPerSquaredMass = walks * growth / (remainder.sum() * remainder.sum());
            }
        }

        private Certificate certify(@Nullable WalkCounts sample) {
            return new Certificate(new PushBounds(push, remainder, direction, sample, run), selection, run);
        }
    }
}
