package ppr.estimate.adaptive;

import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;
import ppr.estimate.Push;
import ppr.estimate.Question;
import ppr.estimate.Run;
import ppr.estimate.Scores;
import ppr.estimate.Selection;

/** Scores from sources or towards a target, after a push from there: listed ones by {@link PairScore}, others by {@link Search}. */
public final class AdaptiveRanking<Q extends Question> implements LocalAlgorithm<Q> {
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
}
