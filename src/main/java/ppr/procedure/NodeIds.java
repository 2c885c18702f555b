package ppr.procedure;

import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.values.ElementIdDecoder;
import org.neo4j.values.ElementIdMapper;
import ppr.store.GraphAccess;
import ppr.store.View;

/**
 * Turns the ways of naming a node into its id. That reads nothing from the store: whether the node is there is asked of
 * the graph, and of the store only to explain a miss.
 */
final class NodeIds {
    /** The most entries in one list of nodes. */
    static final int LIMIT = 1_000_000;

    /** What {@link #parse} gives for an id that no node of this database can have. */
    private static final long NOWHERE = -1;

    /** No store format has ids this large, and the kernel's cursors do not return from looking for the very largest. */
    private static final long ID_BOUND = 1L << 53;

    private final KernelTransaction transaction;
    private final ElementIdMapper elementIds;

    NodeIds(KernelTransaction transaction) {
        this.transaction = transaction;
        this.elementIds = transaction.internalTransaction().elementIdMapper();
    }

    static void checkLimit(String argument, int size) {
        if (size > LIMIT) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "Invalid %s: it has %,d entries, and the limit is %,d. Pass fewer nodes.",
                    argument,
                    size,
                    LIMIT));
        }
    }

    /** The id, which is not negative, of a node that has to exist. */
    long one(String argument, Object node) {
        long id = parse(argument, node);
        if (id == NOWHERE) {
            throw missing(argument, CypherValues.show(node instanceof Node entity ? entity.getElementId() : node));
        }
        return id;
    }

    /** The distinct ids of nodes that have to exist. Nulls, as an OPTIONAL MATCH leaves them, are no nodes. */
    LongSet all(String argument, List<?> nodes) {
        return collect(argument, nodes, true);
    }

    /** The same for nodes that need not exist. */
    LongSet any(String argument, List<?> nodes) {
        return collect(argument, nodes, false);
    }

    void requireInView(String argument, long id, GraphAccess access, View view) {
        if (!access.admit(id)) {
            requireInDatabase(argument, id);
            if (view.nodeLabels().isEmpty()) {
                // Another transaction created it just now.
                throw missing(argument, describe(id));
            }
            throw new IllegalArgumentException(
                    "Invalid %s: the node %s lies outside the view, since it has none of the nodeLabels %s."
                                    .formatted(
                                            argument, describe(id), CypherValues.show(List.copyOf(view.nodeLabels())))
                            + " Add one of its labels there, or pass another node.");
        }
    }

    /** To the kernel, a node that the user may not see does not exist. */
    void requireInDatabase(String argument, long id) {
        if (!transaction.dataRead().nodeExists(id)) {
            throw missing(argument, describe(id));
        }
    }

    String elementId(long id) {
        return elementIds.nodeElementId(id);
    }

    private LongSet collect(String argument, List<?> nodes, boolean mustExist) {
        checkLimit(argument, nodes.size());
        LongSet ids = new LongLinkedOpenHashSet(nodes.size());
        for (Object node : nodes) {
            if (node != null) {
                ids.add(mustExist ? one(argument, node) : parse(argument, node));
            }
        }
        ids.remove(NOWHERE);
        return ids;
    }

    @SuppressWarnings(
            "removal") // The kernel knows nodes by this id, and the element id is only a costly wrapping of it.
    private long parse(String argument, Object node) {
        if (node instanceof Node entity) {
            return plausible(entity.getId());
        }
        Long id = node instanceof String text ? decode(text) : CypherValues.integer(node);
        if (id == null) {
            throw new IllegalArgumentException("Invalid " + argument + ": " + CypherValues.show(node)
                    + " is not a node. Pass a NODE, a string from elementId(node), or an integer from id(node)."
                    + (CypherValues.text(node) == null ? "" : " To find a node by a property, MATCH it first."));
        }
        return plausible(id);
    }

    private static long plausible(long id) {
        return id >= 0 && id < ID_BOUND ? id : NOWHERE;
    }

    /** Null if the text is no element id of a node, in whatever database. */
    private @Nullable Long decode(String elementId) {
        try {
            return elementIds.nodeId(elementId);
        } catch (IllegalArgumentException notOfThisDatabase) {
            try {
                ElementIdDecoder.nodeId(elementId);
                return NOWHERE;
            } catch (IllegalArgumentException malformed) {
                return null;
            }
        }
    }

    private String describe(long id) {
        return CypherValues.quote(elementId(id)) + " (id " + id + ")";
    }

    private static IllegalArgumentException missing(String argument, String node) {
        return new IllegalArgumentException("Invalid " + argument + ": the node " + node
                + " does not exist in this database. It may have been deleted, or belong to another database:"
                + " MATCH the node again.");
    }
}
