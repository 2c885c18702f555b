package ppr.estimate.target;

import ppr.estimate.Bernstein;
import ppr.estimate.Fallback;
import ppr.estimate.Question;
import ppr.estimate.Run;
import ppr.estimate.Scores;
import ppr.estimate.TargetPush;

/**
 * Bertram and Jensen's bidirectional estimator: backward push to r_max, then {@link JumpWalks}. It needs JUMP. The push
 * costs d(t) / r_max and the walks n · r_max / δ, which meet at √(n · d(t) / δ).
 */
public final class Bidirectional implements Fallback<Question.Target> {
    @Override
    public double plannedCalls(Question.Target question, Run run) {
        double limit = limit(question.target(), run.oracle().nodeBound(), run);
        return TargetPush.calls(question.target(), limit, run) + JumpWalks.calls(limit, run);
    }

    @Override
    public Scores run(Question.Target question, Run run) {
        double limit = limit(question.target(), run.oracle().nodeCount(), run);
        return JumpWalks.finish(TargetPush.plain(question.target(), limit, run), limit, run);
    }

    private static double limit(int target, long nodes, Run run) {
        return Math.min(1, Math.sqrt(run.oracle().entryCount(target) * Bernstein.largestTerm(run.accuracy()) / nodes));
    }
}
