package ppr.estimate.adaptive;

import ppr.estimate.Accuracy;
import ppr.estimate.Algorithm;
import ppr.estimate.Component;
import ppr.estimate.Push;
import ppr.estimate.Question;
import ppr.estimate.Run;
import ppr.estimate.Scores;
import ppr.estimate.Selection;
import ppr.estimate.Sources;
import ppr.oracle.Sweep;

/**
 * Solves for whole components by conjugate gradients (Hestenes and Stiefel), until {@link SolverBounds} prove the
 * guarantee. It never fails.
 *
 * <p>The condition number κ is at most (2 − α) / α, and k sweeps shrink the error by 2 · ((√κ − 1) / (√κ + 1))^k. If that
 * does not come true, as when lists read beside writers disagree, Jacobi steps take over, which always converge.
 */
public final class ConjugateGradient<Q extends Question> implements Algorithm<Q> {
    /** Sweeps for each unit of √κ: enough to shrink the error by e⁻¹²⁰. */
    private static final int PATIENCE = 60;
    /** An updated residual gathers errors of about 1e-16 times its peak, so it is trusted only this far below that. */
    private static final double TRUSTED_FALL = 1e-9;
    /** After this many, a fresh residual is itself only rounding, and another would gain nothing. */
    private static final int MOST_REPLACEMENTS = 2;
    /** A check costs part of a sweep. The next waits until the residual has fallen by the shortfall, or by this. */
    private static final double LONGEST_WAIT = 30;
    /** The pushes that find the first guess may make this many calls for each entry. */
    private static final double WARM_UP_SHARE = 0.05;

    private static final double WARM_UP_DEEPENING = 3;

    @Override
    public double plannedCalls(Q question, Run run) {
        Accuracy accuracy = run.accuracy();
        // No PageRank is below α / n, and a top k seldom reaches below 1 / n.
        double least = 1.0 / run.oracle().nodeBound();
        boolean relative =
                question instanceof Question.Node || question.selection().ranks();
        double tolerance = accuracy.tolerance(relative ? least : 0) + Accuracy.ROUNDING;
        double sweeps = 1 + rootCondition(accuracy) / 2 * Math.log(2 / tolerance);
        return sweeps * (run.oracle().entryBound() + run.oracle().nodeBound());
    }

    @Override
    public double callCost() {
        return SWEEP_CALL_COST;
    }

    @Override
    public boolean ranks() {
        return true;
    }

    @Override
    public Scores run(Q question, Run run) {
        return solve(question, question.selection(), Component.covering(question.origin(), run), run);
    }

    /** Solves over a matrix that holds the components of the question's origin. */
    public static Scores solve(Question question, Selection selection, Sweep sweep, Run run) {
        var solver = new Solver(sweep, start(question, sweep, run), run);
        if (!(question instanceof Question.Node)) {
            warmUp(solver, question.origin(), sweep, run);
        }
        Direction direction = Direction.of(question, run);
        long conjugateSteps = (long) (PATIENCE * rootCondition(run.accuracy()));
        boolean conjugate = true;
        int replacements = 0;
        Solver.Norms peak = solver.norms();
        double checkBelow = Double.POSITIVE_INFINITY;
        while (true) {
            Solver.Norms norms = solver.norms();
            double size = Math.sqrt(norms.energy());
            if (size <= checkBelow) {
                var bounds = new SolverBounds(sweep, solver, direction, run.accuracy());
                var certificate = new Certificate(bounds, selection, LONGEST_WAIT, run);
                if (certificate.holds()) {
                    if (!conjugate || trusted(norms, peak) || replacements++ == MOST_REPLACEMENTS) {
                        return certificate.scores();
                    }
                    solver.replaceResidual();
                    peak = solver.norms();
                    checkBelow = Double.POSITIVE_INFINITY;
                    continue;
                }
                checkBelow = size / Math.min(LONGEST_WAIT, certificate.shortfall());
            }
            if (!conjugate) {
                solver.jacobiStep();
            } else if (conjugateSteps-- > 0 && solver.conjugateStep()) {
                peak = larger(peak, solver.norms());
            } else {
                conjugate = false;
                solver.reset();
                checkBelow = Double.POSITIVE_INFINITY;
            }
        }
    }

    /** Most of the first residual lies near the sources, where a little pushing does the work of many sweeps. */
    private static void warmUp(Solver solver, Sources origin, Sweep sweep, Run run) {
        long workLimit = run.work() + (long) (WARM_UP_SHARE * sweep.entriesBefore(sweep.size()));
        var push = new Push(run, origin);
        double depth = push.remainder().maxRatio();
        double enough = Accuracy.ROUNDING * depth;
        do {
            depth /= WARM_UP_DEEPENING;
        } while (depth > enough && push.settle(depth, workLimit, push.bestRelaxation()));
        solver.startFrom(push);
        push.release();
    }

    private static double[] start(Question question, Sweep sweep, Run run) {
        double[] start = run.resources().doubles(sweep.size());
        if (question instanceof Question.Node) {
            double share = 1.0 / run.oracle().nodeCount();
            for (int row = 0; row < start.length; row++) {
                start[row] = sweep.degree(row) > 0 ? share : 0;
            }
        } else {
            Sources origin = question.origin();
            for (int i = 0; i < origin.size(); i++) {
                start[sweep.row(origin.node(i))] = origin.weight(i);
            }
        }
        return start;
    }

    private static boolean trusted(Solver.Norms norms, Solver.Norms peak) {
        return norms.maxRatio() >= TRUSTED_FALL * peak.maxRatio() && norms.sum() >= TRUSTED_FALL * peak.sum();
    }

    private static Solver.Norms larger(Solver.Norms a, Solver.Norms b) {
        return new Solver.Norms(Math.max(a.maxRatio(), b.maxRatio()), Math.max(a.sum(), b.sum()), 0);
    }

    private static double rootCondition(Accuracy accuracy) {
        return Math.sqrt((1 + accuracy.dampingFactor()) / accuracy.stopProbability());
    }
}
