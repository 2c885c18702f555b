package ppr.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import ppr.estimate.Accuracy;
import ppr.estimate.Component;
import ppr.estimate.Estimate;
import ppr.estimate.Question;
import ppr.estimate.Run;
import ppr.estimate.Scores;
import ppr.estimate.Selection;
import ppr.estimate.adaptive.ConjugateGradient;

/**
 * What 'auto' does. It solves a small graph exactly. Otherwise it tries the adaptive algorithm on a share of the cheapest
 * plan's cost, and falls back on that plan, so it never costs much more than the best bound in its model.
 */
final class AutoChoice {
    /** Two for each of the 2,000 relationships up to which answers are exact. */
    private static final int EXACT_ENTRIES = 4_000;
    /** The store is searched this far for the end of a component, which then costs the same in any database. */
    private static final int PROBED_ENTRIES = 1_024;
    /** Rounding exact scores makes ties of those that differ only in the order of their sums. */
    private static final MathContext EXACT_DIGITS = new MathContext(13);

    private static final double ATTEMPT_SHARE = 0.15;

    private AutoChoice() {}

    static <Q extends Question> Outcome answer(Q question, Menu<Q> menu, Run run) {
        Component small = smallComponent(question, run);
        if (small != null) {
            return new Outcome(
                    exactly(question, small, run),
                    Menu.CONJUGATE_GRADIENT,
                    "the graph is small enough to solve exactly");
        }
        Menu.Item<Q> fallback = menu.named(Menu.CONJUGATE_GRADIENT);
        double cost = fallback.algorithm().plannedCalls(question, run)
                * fallback.algorithm().callCost();
        Scores local = menu.adaptive().attempt(question, run, (long) (run.work() + ATTEMPT_SHARE * cost));
        if (local != null) {
            return new Outcome(local, Menu.ADAPTIVE, "local work proved the guarantee");
        }
        return new Outcome(
                fallback.algorithm().run(question, run),
                fallback.entry().name(),
                "the question proved not to be local, and this had the cheapest plan");
    }

    private static @Nullable Component smallComponent(Question question, Run run) {
        if (run.oracle().entryBound() <= EXACT_ENTRIES) {
            return Component.of(question.origin(), run);
        }
        return run.oracle().sweep() == null ? Component.within(PROBED_ENTRIES, question.origin(), run) : null;
    }

    private static Scores exactly(Question question, Component component, Run run) {
        Accuracy asked = run.accuracy();
        var exact = new Accuracy(asked.dampingFactor(), Accuracy.ROUNDING, 0, asked.failureProbability());
        Selection wanted = question.selection().ranks() ? Selection.EVERYTHING : question.selection();
        Scores solved = ConjugateGradient.solve(question, wanted, component, run.with(exact));
        var scores = new Scores(solved.size(), run.resources());
        for (int i = 0; i < solved.size(); i++) {
            double score = new BigDecimal(solved.score(i), EXACT_DIGITS).doubleValue();
            double error = Math.abs(score - solved.score(i)) + 2 * Accuracy.ROUNDING;
            Estimate estimate = asked.report(score, score - error, score + error);
            scores.add(solved.node(i), estimate);
        }
        return scores;
    }
}
