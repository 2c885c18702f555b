package ppr.estimate.pair;

import ppr.estimate.Fallback;
import ppr.estimate.Question;
import ppr.estimate.Run;
import ppr.estimate.Scores;
import ppr.estimate.TargetPush;

/** Monte Carlo: the share of walks that end at the target, which is {@link SourceWalks} with no push. It costs 1 / δ. */
public final class PairMonteCarlo implements Fallback<Question.Pair> {
    @Override
    public double plannedCalls(Question.Pair question, Run run) {
        return SourceWalks.calls(1, run);
    }

    @Override
    public Scores run(Question.Pair question, Run run) {
        return SourceWalks.finish(question, TargetPush.plain(question.target(), 1, run), 1, run);
    }
}
