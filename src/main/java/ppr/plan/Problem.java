package ppr.plan;

/** The four kinds of query. */
public enum Problem {
    SINGLE_SOURCE("singleSource"),
    SINGLE_TARGET("singleTarget"),
    SINGLE_PAIR("singlePair"),
    SINGLE_NODE("singleNode");

    private final String queryName;

    Problem(String queryName) {
        this.queryName = queryName;
    }

    /** The name in Cypher, without the namespace. */
    public String queryName() {
        return queryName;
    }
}
