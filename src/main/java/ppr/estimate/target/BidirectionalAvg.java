package ppr.estimate.target;

import ppr.estimate.Bernstein;
import ppr.estimate.Fallback;
import ppr.estimate.Question;
import ppr.estimate.Run;
import ppr.estimate.Scores;
import ppr.estimate.TargetPush;

/**
 * Bertram and Jensen's average-case bidirectional estimator: a {@link TargetPush} that withholds the hubs' share, then
 * {@link JumpWalks}, which count that share too. It needs JUMP. In the mean over all targets the push costs 1 / r_max² +
 * d and the walks n · r_max / δ, which meet at (n / δ)^(2/3) + d.
 */
public final class BidirectionalAvg implements Fallback<Question.Target> {
    @Override
    public double plannedCalls(Question.Target question, Run run) {
        double limit = limit(run.oracle().nodeBound(), run);
        return TargetPush.calls(question.target(), limit, run) + scanAndWalks(question, limit, run);
    }

    @Override
    public double averageCalls(Question.Target question, Run run) {
        double limit = limit(run.oracle().nodeBound(), run);
        return TargetPush.averageCalls(limit, run) + scanAndWalks(question, limit, run);
    }

    @Override
    public Scores run(Question.Target question, Run run) {
        double limit = limit(run.oracle().nodeCount(), run);
        return JumpWalks.finish(TargetPush.scanningForHubs(question.target(), limit, run), 2 * limit, run);
    }

    private static double limit(long nodes, Run run) {
        return Math.cbrt(Bernstein.largestTerm(run.accuracy()) / Math.max(1, nodes));
    }

    private static double scanAndWalks(Question.Target question, double limit, Run run) {
        return TargetPush.scanCalls(question.target(), run) + JumpWalks.calls(2 * limit, run);
    }
}
