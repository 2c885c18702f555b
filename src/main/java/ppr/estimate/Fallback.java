package ppr.estimate;

/** An algorithm with a bound below the size of the graph, which the planner may therefore fall back on. */
public interface Fallback<Q extends Question> extends Algorithm<Q> {
    /** Whether {@link #plannedCalls} reads no more than the question's own nodes. */
    default boolean plansLocally(Run run) {
        return true;
    }

    /**
     * A bound on the mean of its calls over all targets, where that rests on more than the target's degree. One target
     * may cost anything up to {@link #plannedCalls}.
     */
    default double averageCalls(Q question, Run run) {
        return Double.POSITIVE_INFINITY;
    }
}
