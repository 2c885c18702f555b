package ppr.server;

import java.util.List;
import java.util.Map;
import org.neo4j.driver.Record;
import org.neo4j.driver.SimpleQueryRunner;

/** A session or transaction that speaks one version of Cypher. */
record Client(SimpleQueryRunner runner, int cypherVersion) {
    List<Record> rows(String cypher, Map<String, Object> parameters) {
        return runner.run("CYPHER " + cypherVersion + " " + cypher, parameters).list();
    }

    List<Record> rows(String cypher) {
        return rows(cypher, Map.of());
    }

    /** The only row. */
    Record row(String cypher, Map<String, Object> parameters) {
        List<Record> rows = rows(cypher, parameters);
        if (rows.size() != 1) {
            throw new AssertionError("Expected one row of " + cypher + ", but got " + rows);
        }
        return rows.get(0);
    }

    Record row(String cypher) {
        return row(cypher, Map.of());
    }

    /** The element id of the node whose property {@code number} has that value. */
    String node(int number) {
        return row("MATCH (n {number: $number}) RETURN elementId(n)", Map.of("number", number))
                .get(0)
                .asString();
    }

    @Override
    public String toString() {
        return "Cypher " + cypherVersion;
    }
}
