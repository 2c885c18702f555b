package ppr.store;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.RelTypeSupplier;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.storageengine.api.TransactionIdStore;

/** The kernel calls whose names differ between the versions of Neo4j that one jar must run on. */
final class KernelBridge {
    private static final @Nullable MethodHandle LAST_CLOSED = find(
            TransactionIdStore.class,
            methodType(long.class),
            "getLastClosedTransactionId",
            "getHighestGapFreeClosedTransactionId");
    /** Where relationships can be hidden by their properties, only the first name rules that out. */
    private static final @Nullable MethodHandle TRAVERSES_TYPE = find(
            AccessMode.class,
            methodType(boolean.class, int.class),
            "allowsTraverseAllRelsWithType",
            "allowsTraverseRelType");

    private static final @Nullable MethodHandle READS_ON_ALL_TYPES =
            find(AccessMode.class, methodType(boolean.class, int.class), "allowsReadPropertyAllRelTypes");
    private static final @Nullable MethodHandle READS_ON_TYPE = find(
            AccessMode.class,
            methodType(boolean.class, RelTypeSupplier.class, int.class),
            "allowsReadRelationshipProperty");
    private static final @Nullable MethodHandle READS_ON_TYPES = find(
            AccessMode.class,
            methodType(boolean.class, int[].class, int[].class),
            "allowsTraverseAndReadAllMatchingRelProperties");

    private KernelBridge() {}

    /** The id up to which every commit has been applied to the store. */
    static long lastClosedTransactionId(TransactionIdStore ids) {
        try {
            return (long) required(LAST_CLOSED).invokeExact(ids);
        } catch (Throwable failure) {
            throw unchecked(failure);
        }
    }

    static boolean traversesAllOfType(AccessMode mode, int type) {
        try {
            return (boolean) required(TRAVERSES_TYPE).invokeExact(mode, type);
        } catch (Throwable failure) {
            throw unchecked(failure);
        }
    }

    /** Whether the property can be read on every relationship of these types. */
    static boolean readsProperty(AccessMode mode, int[] types, int property) {
        try {
            if (READS_ON_ALL_TYPES == null) {
                return (boolean) required(READS_ON_TYPES).invokeExact(mode, types, new int[] {property});
            }
            if ((boolean) READS_ON_ALL_TYPES.invokeExact(mode, property)) {
                return true;
            }
            for (int type : types) {
                RelTypeSupplier supplier = () -> type;
                if (!(boolean) required(READS_ON_TYPE).invokeExact(mode, supplier, property)) {
                    return false;
                }
            }
            return types.length > 0;
        } catch (Throwable failure) {
            throw unchecked(failure);
        }
    }

    private static @Nullable MethodHandle find(Class<?> owner, MethodType type, String... names) {
        for (String name : names) {
            try {
                return MethodHandles.publicLookup().findVirtual(owner, name, type);
            } catch (NoSuchMethodException | IllegalAccessException e) {
                // Another version's name.
            }
        }
        return null;
    }

    private static MethodHandle required(@Nullable MethodHandle handle) {
        if (handle == null) {
            throw new IllegalArgumentException("Projections do not work on this version of Neo4j. Use projection:"
                    + " 'never', or a release of the plugin that supports this version.");
        }
        return handle;
    }

    private static RuntimeException unchecked(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException exception ? exception : new IllegalStateException(failure);
    }
}
