package ppr.procedure;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.memory.MemoryTracker;
import org.neo4j.procedure.TerminationGuard;
import ppr.oracle.OracleCalls;
import ppr.plan.Answer;
import ppr.plan.Options;
import ppr.plan.Output;
import ppr.plan.Planner;
import ppr.plan.Problem;
import ppr.plan.Query;
import ppr.plan.Rows;
import ppr.store.GraphAccess;
import ppr.store.ProjectionMode;

/** One call of a query procedure: first its arguments, then its answer in one of three forms. */
final class QueryCall {
    private static final String SOURCE = "source";
    private static final String TARGET = "target";
    private static final String NODE = "node";

    /** An id, a score and two bounds. */
    private static final long BYTES_PER_ROW = Long.BYTES + 3 * Double.BYTES;

    /** An id and a weight, or a slot in a hash set that is at least three eighths full, with its links. */
    private static final long BYTES_PER_ARGUMENT_NODE = 48;

    private final long startNanos = System.nanoTime();
    private final GraphDatabaseAPI database;
    private final KernelTransaction transaction;
    private final TerminationGuard guard;
    private final NodeIds nodeIds;
    private final QueryConfig config;

    /** Null while the arguments name no node. */
    private @Nullable Query query;

    QueryCall(
            GraphDatabaseAPI database,
            KernelTransaction transaction,
            TerminationGuard guard,
            Problem problem,
            @Nullable Map<String, Object> config) {
        this.database = database;
        this.transaction = transaction;
        this.guard = guard;
        this.nodeIds = new NodeIds(transaction);
        this.config = new QueryConfig(problem, config == null ? Map.of() : config, transaction, nodeIds);
    }

    QueryCall from(@Nullable Object sources) {
        query = Sources.parse(sources, output(), nodeIds);
        return this;
    }

    QueryCall to(@Nullable Object target) {
        if (target != null && !isEmptyList(target)) {
            query = new Query.SingleTarget(nodeIds.one(TARGET, target), output());
        }
        return this;
    }

    QueryCall between(@Nullable Object source, @Nullable Object target) {
        if (source != null && !isEmptyList(source) && target != null && !isEmptyList(target)) {
            query = new Query.SinglePair(nodeIds.one(SOURCE, source), nodeIds.one(TARGET, target));
        }
        return this;
    }

    QueryCall at(@Nullable Object node) {
        if (node != null && !isEmptyList(node)) {
            query = new Query.SingleNode(nodeIds.one(NODE, node));
        }
        return this;
    }

    Stream<NodeScoreRow> ranking() {
        if (query == null) {
            return Stream.empty();
        }
        // Cypher may leave a stream that LIMIT cut short open until its query ends, so a stream holds only its rows.
        Rows rows = rows(query);
        MemoryTracker memory = transaction.memoryTracker().getScopedMemoryTracker();
        memory.allocateHeap(rows.size() * BYTES_PER_ROW);
        InternalTransaction entities = transaction.internalTransaction();
        return IntStream.range(0, rows.size())
                .mapToObj(row -> NodeScoreRow.of(entities.newNodeEntity(rows.id(row)), rows.estimate(row)))
                .onClose(memory::close);
    }

    Stream<ScoreRow> score() {
        return query == null
                ? Stream.empty()
                : Stream.of(ScoreRow.of(rows(query).estimate(0)));
    }

    Stream<StatsRow> stats() {
        try (GraphAccess access = open(query == null ? ProjectionMode.NEVER : config.projection())) {
            Options options = config.options(access::nodesInDatabase);
            if (query == null) {
                return Stream.of(StatsRow.idle(millis(), config.describe(options, nodeIds)));
            }
            Planner planner = plan(query, options, access);
            Answer answer = access.run(planner::answer);
            OracleCalls calls = planner.oracleCalls();
            return Stream.of(StatsRow.of(answer, access, calls, millis(), config.describe(options, nodeIds)));
        }
    }

    private static boolean isEmptyList(Object node) {
        List<?> list = CypherValues.list(node);
        return list != null && list.isEmpty();
    }

    private Output output() {
        return config.rows().output(transaction);
    }

    private Rows rows(Query query) {
        try (GraphAccess access = open(config.projection())) {
            Planner planner = plan(query, config.options(access::nodesInDatabase), access);
            return access.run(planner::answer).rows();
        }
    }

    private GraphAccess open(ProjectionMode mode) {
        return GraphAccess.open(database, transaction, guard, config.view(), mode, config.concurrency());
    }

    private Planner plan(Query query, Options options, GraphAccess access) {
        int sources =
                query instanceof Query.SingleSource single ? single.sources().size() : 0;
        access.resources().reserve((sources + config.rows().nodeCount()) * BYTES_PER_ARGUMENT_NODE);
        config.algorithm().requireServedBy(access, config.view());
        checkNodes(query, access);
        checkCandidates(access);
        return new Planner(query, options, access.resources());
    }

    private void checkNodes(Query query, GraphAccess access) {
        if (query instanceof Query.SingleSource single) {
            single.sources().forEach(id -> requireInView(Sources.ARGUMENT, id, access));
        } else if (query instanceof Query.SingleTarget single) {
            requireInView(TARGET, single.target(), access);
        } else if (query instanceof Query.SinglePair pair) {
            requireInView(SOURCE, pair.source(), access);
            requireInView(TARGET, pair.target(), access);
        } else if (query instanceof Query.SingleNode single) {
            requireInView(NODE, single.node(), access);
        }
    }

    private void requireInView(String argument, long id, GraphAccess access) {
        access.resources().checkpoint();
        nodeIds.requireInView(argument, id, access, config.view());
    }

    /** A candidate may lie outside the view, but it has to exist. */
    private void checkCandidates(GraphAccess access) {
        LongList candidates = config.rows().candidates();
        if (candidates != null) {
            candidates.forEach(id -> {
                access.resources().checkpoint();
                if (!access.admit(id)) {
                    nodeIds.requireInDatabase(Keys.CANDIDATES.name(), id);
                }
            });
        }
    }

    private double millis() {
        return (System.nanoTime() - startNanos) / 1e6;
    }
}
