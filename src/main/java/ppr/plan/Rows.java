package ppr.plan;

import ppr.estimate.Estimate;

/** An answer's rows: best score first, ties by id. They hold no reference to the graph. */
public interface Rows {
    int size();

    /** The node's id. For a pair or a single node, that of the target. */
    long id(int row);

    Estimate estimate(int row);
}
