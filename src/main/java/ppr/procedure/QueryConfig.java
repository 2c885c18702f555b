package ppr.procedure;

import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.kernel.api.KernelTransaction;
import ppr.estimate.Accuracy;
import ppr.oracle.OracleQuery;
import ppr.plan.Options;
import ppr.plan.Problem;
import ppr.store.ProjectionMode;
import ppr.store.View;

/** A query's {@code config} argument, checked in full before any work starts. */
final class QueryConfig {
    private final Problem problem;
    private final View view;
    private final double dampingFactor;
    private final double relativeError;
    private final @Nullable Double threshold;
    private final double failureProbability;
    private final RowChoice rows;
    private final AlgorithmChoice algorithm;
    private final ProjectionMode projection;
    private final long randomSeed;
    private final int concurrency;

    QueryConfig(Problem problem, Map<String, ?> config, KernelTransaction transaction, NodeIds nodeIds) {
        KeySet.of(problem).check(config);
        this.problem = problem;
        view = ViewConfig.read(config, transaction);
        dampingFactor = Keys.DAMPING_FACTOR.get(config);
        relativeError = Keys.RELATIVE_ERROR.get(config);
        threshold = Keys.THRESHOLD.find(config);
        failureProbability = Keys.FAILURE_PROBABILITY.get(config);
        rows = RowChoice.read(config, transaction, nodeIds);
        algorithm = AlgorithmChoice.read(config, problem);
        projection = Keys.PROJECTION.get(config);
        randomSeed = Keys.RANDOM_SEED.get(config);
        concurrency = Keys.CONCURRENCY.get(config);
    }

    View view() {
        return view;
    }

    RowChoice rows() {
        return rows;
    }

    AlgorithmChoice algorithm() {
        return algorithm;
    }

    ProjectionMode projection() {
        return projection;
    }

    int concurrency() {
        return concurrency;
    }

    /** Counts the nodes only if the threshold depends on them. */
    Options options(LongSupplier nodesInDatabase) {
        var accuracy = new Accuracy(dampingFactor, relativeError, threshold(nodesInDatabase), failureProbability);
        return new Options(accuracy, algorithm.name(), algorithm.allowed(), randomSeed);
    }

    /** Every key of this query, with defaults filled in. Passed as {@code config}, it repeats the call. */
    Map<String, Object> describe(Options options, NodeIds nodeIds) {
        Map<String, Object> map = ViewConfig.describe(view);
        map.put(Keys.DAMPING_FACTOR.name(), dampingFactor);
        map.put(Keys.RELATIVE_ERROR.name(), relativeError);
        map.put(Keys.THRESHOLD.name(), options.accuracy().threshold());
        map.put(Keys.FAILURE_PROBABILITY.name(), failureProbability);
        rows.describe(map, nodeIds);
        map.put(Keys.ALGORITHM.name(), algorithm.name());
        map.put(Keys.PROJECTION.name(), Domain.spell(projection));
        map.put(
                Keys.ORACLE_QUERIES.name(),
                algorithm.allowed().stream().map(OracleQuery::name).toList());
        map.put(Keys.RANDOM_SEED.name(), randomSeed);
        map.put(Keys.CONCURRENCY.name(), (long) concurrency);
        map.keySet().removeIf(name -> !KeySet.of(problem).contains(name));
        return map;
    }

    private double threshold(LongSupplier nodesInDatabase) {
        if (!Keys.THRESHOLD.problems().contains(problem)) {
            return 0;
        }
        return threshold != null ? threshold : Keys.defaultThreshold(rows.topK() != null, nodesInDatabase);
    }
}
