package ppr.estimate.pair;

import ppr.estimate.Bernstein;
import ppr.estimate.Fallback;
import ppr.estimate.Question;
import ppr.estimate.Run;
import ppr.estimate.Scores;
import ppr.estimate.TargetPush;
import ppr.oracle.OracleQuery;

/**
 * BiPPRAvg (Bertram and Jensen): a {@link TargetPush} that withholds the hubs' share, then {@link SourceWalks}, which
 * count that share too. In the mean over all targets the push costs 1 / r_max² and the walks r_max / δ, which meet at
 * δ^(−2/3). The scan for hubs adds d, unless NEIGH-SORTED and ADJ are there to save it.
 */
public final class BipprAvg implements Fallback<Question.Pair> {
    /** DEG and ADJ, to learn whether a walk ended at one of the target's hubs. */
    private static final double CALLS_PER_END = 2;

    @Override
    public double plannedCalls(Question.Pair question, Run run) {
        return TargetPush.calls(question.target(), limit(run), run) + scanAndWalks(question, run);
    }

    @Override
    public double averageCalls(Question.Pair question, Run run) {
        return TargetPush.averageCalls(limit(run), run) + scanAndWalks(question, run);
    }

    @Override
    public Scores run(Question.Pair question, Run run) {
        double limit = limit(run);
        TargetPush push = scans(run)
                ? TargetPush.scanningForHubs(question.target(), limit, run)
                : TargetPush.stoppingAtHubs(question.target(), limit, run);
        return SourceWalks.finish(question, push, 2 * limit, run);
    }

    private static double limit(Run run) {
        return Math.cbrt(Bernstein.largestTerm(run.accuracy()));
    }

    private static boolean scans(Run run) {
        return !(run.oracle().offers(OracleQuery.NEIGH_SORTED) && run.oracle().offers(OracleQuery.ADJ));
    }

    private static double scanAndWalks(Question.Pair question, Run run) {
        double maxResidual = 2 * limit(run);
        double hubCalls = scans(run)
                ? TargetPush.scanCalls(question.target(), run)
                : CALLS_PER_END * Bernstein.samples(maxResidual, run.accuracy());
        return hubCalls + SourceWalks.calls(maxResidual, run);
    }
}
