package ppr.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.neo4j.graphdb.Direction;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.TokenRead;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.storageengine.api.RelationshipSelection;

/** A view in the numbers that one database gives its names. Tokens are never deleted, so this never goes stale. */
final class ViewTokens {
    /** The token of no name, and the wildcard of the count store. */
    static final int NONE = -1;

    final View view;
    /** Empty for all. */
    final int[] labels;
    /** In rising order; empty for all. */
    final int[] types;

    final int weightProperty;

    ViewTokens(View view, TokenRead tokens) {
        this.view = view;
        labels = resolve(view.nodeLabels(), tokens::nodeLabel, "label");
        types = resolve(view.relationshipTypes(), tokens::relationshipType, "relationship type");
        String property = view.weightProperty();
        weightProperty = property == null ? NONE : resolve(Set.of(property), tokens::propertyKey, "property")[0];
        if (!Weights.allowed(view.defaultWeight())) {
            throw new IllegalArgumentException(
                    "defaultWeight is " + view.defaultWeight() + ", but it must be " + Weights.ALLOWED + ".");
        }
    }

    boolean hasNode(NodeCursor node) {
        for (int label : labels) {
            if (node.hasLabel(label)) {
                return true;
            }
        }
        return labels.length == 0;
    }

    boolean hasType(int type) {
        return types.length == 0 || Arrays.binarySearch(types, type) >= 0;
    }

    RelationshipSelection selection() {
        return types.length == 0
                ? RelationshipSelection.ALL_RELATIONSHIPS
                : RelationshipSelection.selection(types.clone(), Direction.BOTH);
    }

    /** Whether the transaction's privileges alone show that no node, relationship or weight of the view is hidden. */
    boolean whollyReadableBy(KernelTransaction transaction) {
        AccessMode mode = transaction.securityContext().mode();
        boolean nodes = mode.allowsTraverseAllLabels()
                || (labels.length > 0 && Arrays.stream(labels).allMatch(mode::allowsTraverseAllNodesWithLabel));
        boolean relationships = mode.allowsTraverseAllRelTypes()
                || (types.length > 0
                        && Arrays.stream(types).allMatch(type -> KernelBridge.traversesAllOfType(mode, type)));
        return nodes
                && relationships
                && (weightProperty == NONE
                        || KernelBridge.readsProperty(mode, typesInUse(transaction.tokenRead()), weightProperty));
    }

    private int[] typesInUse(TokenRead tokens) {
        if (types.length > 0) {
            return types;
        }
        var all = new IntArrayList();
        tokens.relationshipTypesGetAllTokens().forEachRemaining(token -> all.add(token.id()));
        return all.toIntArray();
    }

    private static int[] resolve(Set<String> names, ToIntFunction<String> lookUp, String kind) {
        int[] tokens = new int[names.size()];
        int count = 0;
        for (String name : names) {
            int token = lookUp.applyAsInt(name);
            if (token == NONE) {
                throw new IllegalArgumentException("The database has no " + kind + " `" + name + "`.");
            }
            tokens[count++] = token;
        }
        Arrays.sort(tokens);
        return tokens;
    }
}
