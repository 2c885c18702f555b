package ppr.bench.live;

import java.util.Map;
import java.util.SplittableRandom;
import ppr.bench.data.Database;
import ppr.bench.data.Dataset;

/** Makes small commits, each of one new relationship between random nodes. */
final class Writer {
    private static final String LINK =
            "MATCH (a) WHERE id(a) = $a MATCH (b) WHERE id(b) = $b CREATE (a)-[:" + Dataset.TYPE + "]->(b)";

    private final SplittableRandom random = new SplittableRandom(2);
    private final Database database;
    private final int nodeCount;

    Writer(Database database, int nodeCount) {
        this.database = database;
        this.nodeCount = nodeCount;
    }

    synchronized void commit() {
        database.rows(LINK, Map.of("a", random.nextInt(nodeCount), "b", random.nextInt(nodeCount)));
    }
}
