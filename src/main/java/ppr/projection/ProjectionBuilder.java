package ppr.projection;

import org.jspecify.annotations.Nullable;
import ppr.oracle.Graph;
import ppr.oracle.Sums;
import ppr.support.RadixOrder;
import ppr.support.Resources;

/**
 * Builds one {@link Projection} from all of its nodes, then all of its relationships. It claims memory before it
 * allocates; when it is done, what remains claimed is the projection's size.
 */
public final class ProjectionBuilder {
    /** The id table must fit one array. */
    public static final int MAX_NODES = 500_000_000;

    /** The entries, two for each relationship, must fit one array. */
    public static final int MAX_RELATIONSHIPS = 1_000_000_000;

    private static final int FIRST_CAPACITY = 64;

    private final boolean weighted;
    private final Resources resources;
    private final RelationshipBuffer relationships;
    private long[] ids;
    private int nodeCount;
    private @Nullable NodeIds arrivals;

    public ProjectionBuilder(boolean weighted, Resources resources) {
        this.weighted = weighted;
        this.resources = resources;
        relationships = new RelationshipBuffer(weighted, resources);
        ids = resources.longs(FIRST_CAPACITY);
    }

    /** An upper bound on the memory claimed at any time during a build of this size. */
    public static long peakBytes(long nodes, long relationships, boolean weighted) {
        long perNode = 2L * NodeIds.MAX_BYTES_PER_NODE + RadixOrder.BYTES_PER_KEY + 2 * Double.BYTES;
        long perRelationship = 4L * (Integer.BYTES + (weighted ? Double.BYTES : 0));
        return perNode * (nodes + FIRST_CAPACITY)
                + perRelationship * relationships
                + (long) RelationshipBuffer.BLOCK * RelationshipBuffer.bytesPerRelationship(weighted);
    }

    /** Adds a node that was not added before. */
    public void addNode(long id) {
        if (arrivals != null) {
            throw new IllegalStateException("Nodes come before relationships");
        }
        if (nodeCount == ids.length) {
            requireBelow(nodeCount, MAX_NODES, "nodes");
            ids = resources.resize(ids, Math.min(MAX_NODES, 2 * nodeCount));
        }
        ids[nodeCount++] = id;
    }

    /**
     * Adds a relationship, unless an end was not added.
     *
     * @param weight positive and finite; ignored without weights
     */
    public boolean addRelationship(long sourceId, long targetId, double weight) {
        NodeIds nodes = arrivals();
        int source = nodes.node(sourceId);
        int target = nodes.node(targetId);
        if (source == Graph.ABSENT || target == Graph.ABSENT) {
            return false;
        }
        requireBelow(relationships.size(), MAX_RELATIONSHIPS, "relationships");
        relationships.add(source, target, weight);
        return true;
    }

    public Projection build() {
        NodeIds arrived = arrivals();
        double[] arrivedDegrees = degreesByArrival();
        int[] order = RadixOrder.descending(arrivedDegrees, nodeCount, resources);
        int[] numbers = resources.ints(nodeCount);
        long[] sortedIds = resources.longs(nodeCount);
        double[] degrees = resources.doubles(nodeCount);
        for (int node = 0; node < nodeCount; node++) {
            numbers[order[node]] = node;
            sortedIds[node] = arrived.id(order[node]);
            degrees[node] = arrivedDegrees[order[node]];
        }
        resources.release(arrived.sizeInBytes() + (long) (Double.BYTES + Integer.BYTES) * nodeCount);

        Adjacency unsorted = distribute(numbers, degrees);
        relationships.release();
        resources.release((long) Integer.BYTES * nodeCount);
        Adjacency lists = unsorted.sorted(resources);
        resources.release(unsorted.entryBytes() + (weighted ? 0 : (long) Double.BYTES * nodeCount));
        return new Projection(new NodeIds(sortedIds, resources), lists, weighted ? degrees : null, resources);
    }

    private double[] degreesByArrival() {
        double[] degrees = resources.doubles(nodeCount);
        if (!weighted) {
            relationships.forEach((source, target, weight) -> {
                degrees[source]++;
                degrees[target]++;
            });
            return degrees;
        }
        double[] lost = resources.doubles(nodeCount);
        relationships.forEach((source, target, weight) -> {
            Sums.add(degrees, lost, source, weight);
            Sums.add(degrees, lost, target, weight);
        });
        resources.release((long) Double.BYTES * nodeCount);
        return degrees;
    }

    private Adjacency distribute(int[] numbers, double[] degrees) {
        int[] offsets = resources.ints(nodeCount + 1);
        if (weighted) {
            relationships.forEach((source, target, weight) -> {
                offsets[numbers[source] + 1]++;
                offsets[numbers[target] + 1]++;
            });
        }
        for (int node = 0; node < nodeCount; node++) {
            offsets[node + 1] = offsets[node] + (weighted ? offsets[node + 1] : (int) degrees[node]);
        }
        var lists = new Adjacency(offsets, weighted, resources);
        Adjacency.Filler filler = lists.new Filler(resources);
        relationships.forEach((source, target, weight) -> {
            filler.append(numbers[source], numbers[target], weight);
            filler.append(numbers[target], numbers[source], weight);
        });
        filler.finish();
        return lists;
    }

    /** The nodes, numbered as they arrived. The first call closes their list. */
    private NodeIds arrivals() {
        if (arrivals == null) {
            ids = resources.resize(ids, nodeCount);
            arrivals = new NodeIds(ids, resources);
        }
        return arrivals;
    }

    private static void requireBelow(int count, int limit, String things) {
        if (count >= limit) {
            throw new IllegalArgumentException("A projection holds at most " + limit + " " + things
                    + ". Narrow the view with nodeLabels or relationshipTypes.");
        }
    }
}
