package ppr.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import org.neo4j.driver.Record;
import ppr.testing.PlainSolver;
import ppr.testing.TestGraph;

/** A view as plain Cypher reads it just now, solved by the plain solver, to hold the plugin's answers against. */
final class ExactView {
    private static final double DAMPING_FACTOR = 0.7;
    private static final double RELATIVE_ERROR = 0.2;
    private static final double THRESHOLD = 5e-3;

    private final Client client;
    private final Map<String, Object> view;
    private final Map<String, Integer> indexOfElement = new HashMap<>();
    private final PlainSolver solver;

    ExactView(Client client, Map<String, Object> view) {
        this.client = client;
        this.view = view;
        Map<String, Object> parameters = Map.of("view", view);
        String nodes = """
                MATCH (n) WHERE $view.nodeLabels IS NULL OR any(label IN labels(n) WHERE label IN $view.nodeLabels)
                RETURN elementId(n)""";
        for (Record node : client.rows(nodes, parameters)) {
            indexOfElement.put(node.get(0).asString(), indexOfElement.size());
        }
        String relationships = """
                MATCH (a)-[r]->(b) WHERE $view.relationshipTypes IS NULL OR type(r) IN $view.relationshipTypes
                RETURN elementId(a), elementId(b), coalesce(r[coalesce($view.relationshipWeightProperty, 'none')], 1)""";
        TestGraph graph = new TestGraph(indexOfElement.size());
        for (Record relationship : client.rows(relationships, parameters)) {
            Integer source = indexOfElement.get(relationship.get(0).asString());
            Integer target = indexOfElement.get(relationship.get(1).asString());
            if (source != null && target != null) {
                graph.edge(source, target, relationship.get(2).asNumber().doubleValue());
            }
        }
        solver = new PlainSolver(graph, DAMPING_FACTOR);
    }

    /**
     * Asserts that the query keeps its guarantee, and returns its {@code .stats}.
     *
     * @param node the element id of the source, the target or the node
     * @param other for {@code singlePair}, that of the target
     * @param keys further configuration
     */
    Record check(String query, String node, String other, Map<String, Object> keys) {
        double threshold = query.equals("singleNode") ? 0 : THRESHOLD;
        Map<String, Object> config = new HashMap<>(view);
        config.putAll(keys);
        config.put("dampingFactor", DAMPING_FACTOR);
        config.put("relativeError", RELATIVE_ERROR);
        config.put("failureProbability", 1e-8);
        config.put("threshold", threshold == 0 ? null : threshold);
        String arguments = query.equals("singlePair") ? "($node, $other, $config)" : "($node, $config)";
        Map<String, Object> parameters = Map.of("node", node, "other", other, "config", config);

        double[] exact = exact(query, indexOfElement.get(node), indexOfElement.get(other));
        double[] scores = new double[exact.length];
        String call = query + " with " + config;
        for (Record row : client.rows("CALL ppr." + query + arguments, parameters)) {
            int index = row.containsKey("node")
                    ? indexOfElement.get(row.get("node").asNode().elementId())
                    : 0;
            scores[index] = row.get("score").asDouble();
            assertThat(exact[index])
                    .as(call)
                    .isBetween(
                            row.get("lowerBound").asDouble() - 1e-12,
                            row.get("upperBound").asDouble() + 1e-12);
        }
        for (int index = 0; index < exact.length; index++) {
            assertThat(scores[index])
                    .as(call)
                    .isCloseTo(exact[index], within(RELATIVE_ERROR * Math.max(exact[index], threshold) + 1e-12));
        }
        return client.row("CALL ppr." + query + ".stats" + arguments, parameters);
    }

    private double[] exact(String query, int node, int other) {
        return switch (query) {
            case "singleSource" -> solver.singleSource(node);
            case "singleTarget" -> solver.singleTarget(node);
            case "singlePair" -> new double[] {solver.singlePair(node, other)};
            case "singleNode" -> new double[] {solver.singleNode(node)};
            default -> throw new IllegalArgumentException(query);
        };
    }
}
