package ppr.estimate.adaptive;

import ppr.estimate.Accuracy;
import ppr.estimate.Push;

/**
 * What a push's residuals of one sign bring to a node beyond what is banked there: the mass of their walks that take a
 * step. That is at most (1 − α) · Σ r, and by reversibility at most (1 − α) · d(v) · max r(u) / d(u).
 */
record Rest(Push.Remainder remainder, double total, double perDegree, double likelyPerDegree) {
    static Rest of(Push.Remainder remainder, Accuracy accuracy) {
        double goOn = accuracy.dampingFactor();
        return new Rest(remainder, goOn * remainder.sum(), goOn * remainder.maxRatio(), goOn * remainder.meanRatio());
    }

    /** The bound at a node of this degree. Math.min would pay for its care about NaN and the sign of zero. */
    double most(double degree) {
        return perDegree * degree < total ? perDegree * degree : total;
    }

    /** Whether no mass can reach a node without a slot. */
    boolean closed() {
        return remainder.closed();
    }
}
