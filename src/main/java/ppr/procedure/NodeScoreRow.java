package ppr.procedure;

import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import ppr.estimate.Estimate;

/** A row of {@code ppr.singleSource} or {@code ppr.singleTarget}. Public only because Neo4j needs it so. */
public record NodeScoreRow(
        @Description("The node that is scored. Rows come best score first, ties by node id.")
        Node node,

        @Description(Descriptions.SCORE) double score,
        @Description(Descriptions.LOWER_BOUND) double lowerBound,
        @Description(Descriptions.UPPER_BOUND) double upperBound) {

    static NodeScoreRow of(Node node, Estimate estimate) {
        return new NodeScoreRow(node, estimate.score(), estimate.lowerBound(), estimate.upperBound());
    }
}
