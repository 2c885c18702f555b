package ppr.oracle;

/** The oracle's optional queries. Each subset is one of the paper's eight models; DEG and NEIGH are in all of them. */
public enum OracleQuery {
    /** A uniformly random node. */
    JUMP,
    /** A node's i-th neighbour by rising degree. */
    NEIGH_SORTED,
    /** The weight between two nodes. */
    ADJ
}
