package ppr.estimate.adaptive;

/** What a computation knows so far: for some nodes, by index, a score and bounds on the truth. */
interface Bounds {
    int size();

    int node(int index);

    /** The node's index, or a negative number. */
    int index(int node);

    /** Between the bounds. */
    double score(int index);

    double lower(int index);

    double upper(int index);

    /** An upper bound for every node that has no index. */
    double upperElsewhere();
}
