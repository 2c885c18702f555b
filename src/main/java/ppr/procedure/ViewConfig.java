package ppr.procedure;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.neo4j.kernel.api.KernelTransaction;
import ppr.store.View;

/** A view, from Cypher and back. */
final class ViewConfig {
    private ViewConfig() {}

    /** Reads a map of view keys alone. Null is the empty map. */
    static View parse(@Nullable Map<String, Object> view, KernelTransaction transaction) {
        Map<String, Object> given = view == null ? Map.of() : view;
        KeySet.VIEW.check(given);
        return read(given, transaction);
    }

    /** Reads the view keys of a map that may hold others. */
    static View read(Map<String, ?> config, KernelTransaction transaction) {
        String property = Keys.WEIGHT_PROPERTY.find(config);
        if (property != null) {
            Token.PROPERTY.require(Keys.WEIGHT_PROPERTY, property, transaction);
        }
        return new View(
                Token.LABEL.names(Keys.NODE_LABELS, config, transaction),
                Token.TYPE.names(Keys.RELATIONSHIP_TYPES, config, transaction),
                property,
                Keys.DEFAULT_WEIGHT.get(config));
    }

    /** A new map of all four keys, which {@link #parse} turns into the same view. */
    static Map<String, Object> describe(View view) {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put(Keys.NODE_LABELS.name(), describe(view.nodeLabels()));
        map.put(Keys.RELATIONSHIP_TYPES.name(), describe(view.relationshipTypes()));
        map.put(Keys.WEIGHT_PROPERTY.name(), view.weightProperty());
        map.put(Keys.DEFAULT_WEIGHT.name(), view.defaultWeight());
        return map;
    }

    /** Names of which none means all. */
    static List<String> describe(SortedSet<String> names) {
        return names.isEmpty() ? List.of(Domain.WILDCARD) : List.copyOf(names);
    }

    /** The view as a user would type it, for messages. */
    static String literal(View view) {
        var entries = new StringJoiner(", ", "{", "}");
        if (!view.nodeLabels().isEmpty()) {
            entries.add(Keys.NODE_LABELS.name() + ": " + literal(view.nodeLabels()));
        }
        if (!view.relationshipTypes().isEmpty()) {
            entries.add(Keys.RELATIONSHIP_TYPES.name() + ": " + literal(view.relationshipTypes()));
        }
        String property = view.weightProperty();
        if (property != null) {
            entries.add(Keys.WEIGHT_PROPERTY.name() + ": " + CypherValues.quote(property));
        }
        if (view.defaultWeight() != View.ALL.defaultWeight()) {
            entries.add(Keys.DEFAULT_WEIGHT.name() + ": " + view.defaultWeight());
        }
        return entries.toString();
    }

    private static String literal(SortedSet<String> names) {
        return names.stream().map(CypherValues::quote).collect(joining(", ", "[", "]"));
    }
}
