package ppr.bench.compare;

import java.util.List;

/** A row of the comparison: what is asked, and of which peers. */
enum Work {
    TOP("singleSource, top 10", 200, 0),
    PAIR("singlePair", 400, 0),
    NODE("singleNode", 2000, 0),
    TARGET("singleTarget, top 10", 200, 0),
    WHOLE("Whole vector to 1e-6", 20, 4),
    GRAPHRAG("GraphRAG, top 200", 0, 5),
    RECOMMEND("Recommendation, top 10", 0, 5),
    STORE("Top 10, no projection", 3, 0),
    BUILD("Building a projection", 1, 0);

    /** The rows that suit any graph. */
    static final List<Work> GENERAL = List.of(TOP, PAIR, NODE, TARGET, WHOLE, STORE, BUILD);

    static final double WHOLE_THRESHOLD = 1e-4;

    private final String title;
    private final int overGds;
    private final int overIgraph;

    /** Takes the target against each peer, or 0 where there is no comparison. */
    Work(String title, int overGds, int overIgraph) {
        this.title = title;
        this.overGds = overGds;
        this.overIgraph = overIgraph;
    }

    String title() {
        return title;
    }

    boolean comparedWith(Peer peer) {
        return target(peer) > 0;
    }

    /** The ratio of mean times that we aim for. On roads a query stays local, so more is asked of the store. */
    int target(Peer peer, String graph) {
        return this == STORE && graph.startsWith("road-") ? 100 : target(peer);
    }

    private int target(Peer peer) {
        return peer == Peer.GDS ? overGds : overIgraph;
    }

    double damping() {
        return this == GRAPHRAG ? 0.5 : 0.85;
    }

    /** How many nodes are ranked, or 0 if the answer is no ranking. */
    int topK() {
        return switch (this) {
            case TOP, TARGET, RECOMMEND, STORE -> 10;
            case GRAPHRAG -> 200;
            case PAIR, NODE, WHOLE, BUILD -> 0;
        };
    }

    /** Whether a projection is there before the clock starts. */
    boolean projected() {
        return this != STORE && this != BUILD;
    }
}
