package ppr.plan;

import java.util.ArrayList;
import java.util.List;
import ppr.estimate.Fallback;
import ppr.estimate.Question;
import ppr.estimate.Run;

/** Finds what 'auto' may try between the adaptive algorithm and a whole-graph solve. */
final class Fallbacks {
    private Fallbacks() {}

    /** An algorithm, with its plan or its mean cost over all targets. */
    record Step<Q extends Question>(Menu.Item<Q> item, double calls, boolean onAverage) {}

    /**
     * The algorithm with the least mean cost and the one with the least plan, each only if it promises less than what
     * follows it. It asks the oracle about the question's own nodes alone.
     *
     * @param solveCost the cost of the whole-graph solve, in calls of a push or a walk
     */
    static <Q extends Question> List<Step<Q>> cheaperThan(double solveCost, Q question, Menu<Q> menu, Run run) {
        Step<Q> planned = null;
        Step<Q> average = null;
        for (Menu.Item<Q> item : menu.items()) {
            if (item.algorithm() instanceof Fallback<Q> algorithm
                    && offered(item, run)
                    && algorithm.plansLocally(run)) {
                double plan = algorithm.plannedCalls(question, run);
                if (plan < (planned == null ? solveCost : planned.calls())) {
                    planned = new Step<>(item, plan, false);
                }
                double mean = algorithm.averageCalls(question, run);
                if (mean < (average == null ? solveCost : average.calls())) {
                    average = new Step<>(item, mean, true);
                }
            }
        }
        List<Step<Q>> steps = new ArrayList<>();
        if (average != null && (planned == null || average.calls() < planned.calls())) {
            steps.add(average);
        }
        if (planned != null) {
            steps.add(planned);
        }
        return steps;
    }

    private static boolean offered(Menu.Item<?> item, Run run) {
        return item.entry().requires().stream().allMatch(run.oracle()::offers);
    }
}
