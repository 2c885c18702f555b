package ppr.estimate.adaptive;

import ppr.estimate.Question;
import ppr.estimate.Run;

/**
 * Whether scores computed from some sources are wanted as they are, or turned into scores towards the one source t by
 * reversibility: π(u, t) = π(t, u) · d(t) / d(u).
 *
 * @param targetDegree d(t), or 0 for scores as they are
 */
record Direction(double targetDegree) {
    static final Direction FORWARD = new Direction(0);

    static Direction of(Question question, Run run) {
        return question instanceof Question.Target target
                ? new Direction(run.oracle().degree(target.target()))
                : FORWARD;
    }

    boolean backward() {
        return targetDegree > 0;
    }

    double scale(double forwardScore, double degree) {
        return backward() ? forwardScore / degree * targetDegree : forwardScore;
    }
}
