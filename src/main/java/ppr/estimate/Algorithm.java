package ppr.estimate;

/** A way to answer one kind of question within the guarantee of {@link Accuracy}. It holds no state. */
public interface Algorithm<Q extends Question> {
    /** The time of an oracle call in a sweep, where calls in pushes and walks, which miss the cache, take 1. */
    double SWEEP_CALL_COST = 0.15;

    /** An upper estimate of the oracle calls of {@link #run}, found with next to none. It may be infinite. */
    double plannedCalls(Q question, Run run);

    /** The time of one of its calls, relative to one in a push or a walk. */
    default double callCost() {
        return 1;
    }

    /** Whether it answers a {@link Selection#topK} by itself, with work that follows the k-th score. */
    default boolean ranks() {
        return false;
    }

    /** Scores for at least the selected nodes. A node without one has the estimate 0. */
    Scores run(Q question, Run run);
}
