package ppr.testing;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import ppr.estimate.Accuracy;
import ppr.estimate.Estimate;
import ppr.oracle.Graph;
import ppr.oracle.OracleQuery;
import ppr.plan.Answer;
import ppr.plan.Options;
import ppr.plan.Output;
import ppr.plan.Planner;
import ppr.plan.Query;

/** Puts queries to the planner, without a database. */
public final class Planned {
    private Planned() {}

    public static Query source(long source, Output output) {
        return new Query.SingleSource(LongList.of(source), DoubleList.of(1), output);
    }

    public static Answer answer(Graph graph, Query query, Accuracy accuracy, String algorithm, long seed) {
        var options = new Options(accuracy, algorithm, EnumSet.allOf(OracleQuery.class), seed);
        return new Planner(query, options, new TestResources()).answer(graph);
    }

    /** The rows by id, in their order. */
    public static Map<Integer, Estimate> rows(Answer answer) {
        Map<Integer, Estimate> rows = new LinkedHashMap<>();
        for (int row = 0; row < answer.rows().size(); row++) {
            rows.put((int) answer.rows().id(row), answer.rows().estimate(row));
        }
        return rows;
    }

    /** Whether an estimate, or null for a missing row, keeps the guarantee but for the slack. */
    public static boolean keeps(Estimate estimate, double truth, Accuracy accuracy, double slack) {
        double allowed = accuracy.relativeError() * Math.max(truth, accuracy.threshold()) + slack;
        if (estimate == null) {
            return truth <= allowed;
        }
        return Math.abs(estimate.score() - truth) <= allowed
                && estimate.lowerBound() <= Math.min(estimate.score(), truth + slack)
                && estimate.upperBound() >= Math.max(estimate.score(), truth - slack);
    }
}
