package ppr.testing;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import ppr.estimate.Accuracy;
import ppr.estimate.Estimate;
import ppr.oracle.Graph;
import ppr.oracle.OracleCalls;
import ppr.oracle.OracleQuery;
import ppr.plan.Answer;
import ppr.plan.Options;
import ppr.plan.Output;
import ppr.plan.Planner;
import ppr.plan.Problem;
import ppr.plan.Query;

/** The planner's answer in one oracle model, with the calls that it took. */
public record Counted(Answer answer, OracleCalls calls) {
    public static final Set<OracleQuery> FULL_MODEL = Set.copyOf(EnumSet.allOf(OracleQuery.class));

    public static final List<Set<OracleQuery>> MODELS =
            IntStream.range(0, 8).mapToObj(Counted::model).toList();

    public static Counted ask(
            Graph graph, Query query, Accuracy accuracy, String algorithm, Set<OracleQuery> model, long seed) {
        // PageRank's error is purely relative.
        Accuracy asked = query.problem() == Problem.SINGLE_NODE ? accuracy.withThreshold(0) : accuracy;
        var planner = new Planner(query, new Options(asked, algorithm, model, seed), new TestResources());
        return new Counted(planner.answer(graph), planner.oracleCalls());
    }

    /** The query of this kind about a source, a target or both. */
    public static Query query(Problem problem, int source, int target) {
        return switch (problem) {
            case SINGLE_SOURCE -> Planned.source(source, Output.EVERYTHING);
            case SINGLE_TARGET -> new Query.SingleTarget(target, Output.EVERYTHING);
            case SINGLE_PAIR -> new Query.SinglePair(source, target);
            case SINGLE_NODE -> new Query.SingleNode(target);
        };
    }

    public Map<Integer, Estimate> rows() {
        return Planned.rows(answer);
    }

    private static Set<OracleQuery> model(int bits) {
        Set<OracleQuery> model = EnumSet.allOf(OracleQuery.class);
        model.removeIf(query -> ((bits >> List.of(OracleQuery.values()).indexOf(query)) & 1) == 0);
        return model;
    }
}
