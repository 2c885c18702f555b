package ppr.procedure;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ppr.plan.Output;
import ppr.plan.Query;

/** Reads the {@code sources} argument: a node, a list of nodes, a list of [node, weight] pairs, or a map of weights. */
final class Sources {
    static final String ARGUMENT = "sources";

    private final NodeIds nodeIds;
    private final LongList ids = new LongArrayList();
    private final DoubleList weights = new DoubleArrayList();

    private Sources(NodeIds nodeIds) {
        this.nodeIds = nodeIds;
    }

    /** The query, or null if the argument names no node. */
    static @Nullable Query parse(@Nullable Object argument, Output output, NodeIds nodeIds) {
        var sources = new Sources(nodeIds);
        if (argument instanceof Map<?, ?> map) {
            NodeIds.checkLimit(ARGUMENT, map.size());
            map.forEach(sources::add);
        } else if (argument != null) {
            sources.addAll(CypherValues.oneOrMany(argument));
        }
        return sources.ids.isEmpty() ? null : sources.query(output);
    }

    /** Only nesting makes a pair: [3, 5] is two nodes, and [[3, 5]] is one node with a weight. */
    private void addAll(List<?> entries) {
        NodeIds.checkLimit(ARGUMENT, entries.size());
        if (entries.stream().allMatch(Sources::isBare)) {
            nodeIds.all(ARGUMENT, entries).forEach(id -> add(id, 1));
            return;
        }
        for (Object entry : entries) {
            List<?> pair = CypherValues.list(entry);
            if (pair != null && pair.size() == 2) {
                add(pair.get(0), pair.get(1));
            } else if (entry != null) {
                throw new IllegalArgumentException("Invalid sources: " + CypherValues.show(entry)
                        + " is not a [node, weight] pair. Pass either a list of nodes, or a list of such pairs, as"
                        + " collect([node, weight]) gives it.");
            }
        }
    }

    /** Whether an entry may be a node by itself. A fraction is a weight that lacks its pair. */
    private static boolean isBare(@Nullable Object entry) {
        return entry instanceof Number
                ? CypherValues.integer(entry) != null
                : !(entry instanceof Map) && CypherValues.list(entry) == null;
    }

    private void add(@Nullable Object node, @Nullable Object weight) {
        // An OPTIONAL MATCH that found nothing leaves [null, null].
        if (node == null) {
            return;
        }
        long id = nodeIds.one(ARGUMENT, node);
        if (!(weight instanceof Number number && number.doubleValue() >= 0 && Double.isFinite(number.doubleValue()))) {
            throw new IllegalArgumentException(
                    "Invalid sources: the weight of %s is %s. A weight must be a finite number of 0 or more."
                                    .formatted(CypherValues.show(node), CypherValues.show(weight))
                            + " Correct it, or leave that source out.");
        }
        add(id, number.doubleValue());
    }

    private void add(long id, double weight) {
        ids.add(id);
        weights.add(weight);
    }

    /** Sorts by id, so that the order in which a MATCH found the sources does not change the random walks. */
    private Query query(Output output) {
        double largest = 0;
        for (int i = 0; i < weights.size(); i++) {
            largest = Math.max(largest, weights.getDouble(i));
        }
        if (largest == 0) {
            throw new IllegalArgumentException(
                    "Invalid sources: the weights are all zero. Give at least one source a positive weight.");
        }
        // Dividing by the largest weight first keeps every sum finite.
        var merged = new Long2DoubleOpenHashMap(ids.size());
        for (int i = 0; i < ids.size(); i++) {
            merged.addTo(ids.getLong(i), weights.getDouble(i) / largest);
        }
        long[] distinct = merged.keySet().toLongArray();
        Arrays.sort(distinct);
        double[] shares = new double[distinct.length];
        Arrays.setAll(shares, i -> merged.get(distinct[i]));
        double total = Arrays.stream(shares).sum();
        Arrays.setAll(shares, i -> shares[i] / total);
        return new Query.SingleSource(LongArrayList.wrap(distinct), DoubleArrayList.wrap(shares), output);
    }
}
