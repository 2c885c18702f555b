package ppr.estimate.pair;

import ppr.estimate.Bernstein;
import ppr.estimate.Fallback;
import ppr.estimate.Question;
import ppr.estimate.Run;
import ppr.estimate.Scores;
import ppr.estimate.TargetPush;

/**
 * BiPPR (Lofgren, Banerjee and Goel): backward push to r_max, then {@link SourceWalks}. The push costs d(t) / r_max and
 * the walks r_max / δ, which meet at √(d(t) / δ).
 */
public final class Bippr implements Fallback<Question.Pair> {
    @Override
    public double plannedCalls(Question.Pair question, Run run) {
        double limit = limit(question.target(), run);
        return (limit < 1 ? TargetPush.calls(question.target(), limit, run) : 0) + SourceWalks.calls(limit, run);
    }

    @Override
    public Scores run(Question.Pair question, Run run) {
        double limit = limit(question.target(), run);
        return SourceWalks.finish(question, TargetPush.plain(question.target(), limit, run), limit, run);
    }

    private static double limit(int target, Run run) {
        return Math.min(1, Math.sqrt(run.oracle().entryCount(target) * Bernstein.largestTerm(run.accuracy())));
    }
}
