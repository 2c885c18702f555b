package ppr.estimate.target;

import ppr.estimate.Fallback;
import ppr.estimate.Question;
import ppr.estimate.Run;
import ppr.estimate.Scores;
import ppr.estimate.TargetPush;

/** Backward push (Lofgren and Goel) to r_max = c · δ, which bounds every error. It never fails, and costs d(t) / δ. */
public final class BackwardPush implements Fallback<Question.Target> {
    @Override
    public double plannedCalls(Question.Target question, Run run) {
        return TargetPush.calls(question.target(), run.accuracy().tolerance(0), run);
    }

    @Override
    public Scores run(Question.Target question, Run run) {
        return TargetPush.plain(question.target(), run.accuracy().tolerance(0), run)
                .scores();
    }
}
