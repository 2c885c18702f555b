package ppr.store;

import org.jspecify.annotations.Nullable;
import ppr.projection.Snapshot;

/**
 * The outcome of asking for a projection that is current.
 *
 * @param obstacle if there is no snapshot, a clause that can follow "because"
 */
record Lookup(@Nullable Snapshot snapshot, String obstacle) {
    static final Lookup NO_PROJECTION = failed("the view has no projection");

    static Lookup found(Snapshot snapshot) {
        return new Lookup(snapshot, "");
    }

    static Lookup failed(String obstacle) {
        return new Lookup(null, obstacle);
    }
}
