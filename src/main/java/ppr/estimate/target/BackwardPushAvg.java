package ppr.estimate.target;

import ppr.estimate.Fallback;
import ppr.estimate.Question;
import ppr.estimate.Run;
import ppr.estimate.Scores;
import ppr.estimate.TargetPush;
import ppr.oracle.OracleQuery;

/**
 * BackwardsPushAvg (Bertram and Jensen): a {@link TargetPush} that withholds the hubs' share, to r_max = c · δ / 2. It
 * never fails. Its mean cost over all targets is 1 / δ², plus d for the scan that NEIGH-SORTED saves.
 */
public final class BackwardPushAvg implements Fallback<Question.Target> {
    @Override
    public double plannedCalls(Question.Target question, Run run) {
        return scanCalls(question, run) + TargetPush.calls(question.target(), limit(run), run);
    }

    @Override
    public double averageCalls(Question.Target question, Run run) {
        return scanCalls(question, run) + TargetPush.averageCalls(limit(run), run);
    }

    @Override
    public Scores run(Question.Target question, Run run) {
        TargetPush push = scans(run)
                ? TargetPush.scanningForHubs(question.target(), limit(run), run)
                : TargetPush.stoppingAtHubs(question.target(), limit(run), run);
        return push.scores();
    }

    private static double limit(Run run) {
        return run.accuracy().tolerance(0) / 2;
    }

    private static boolean scans(Run run) {
        return !run.oracle().offers(OracleQuery.NEIGH_SORTED);
    }

    private static double scanCalls(Question.Target question, Run run) {
        return scans(run) ? TargetPush.scanCalls(question.target(), run) : 0;
    }
}
