package ppr.store;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.neo4j.kernel.api.KernelTransactionHandle;
import org.neo4j.kernel.impl.api.KernelTransactions;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.storageengine.api.TransactionIdStore;

/**
 * Where a database's commits stand. A commit takes an id, is applied to the store, is closed, tells the listeners, and
 * returns, in that order; different commits overlap freely.
 */
final class Commits {
    private static final long POLL_NANOS = 50_000;

    private final GraphDatabaseAPI database;
    private volatile @Nullable TransactionIdStore ids;

    Commits(GraphDatabaseAPI database) {
        this.database = database;
    }

    /** No commit with a higher id has begun to change the store. */
    long lastCommitted() {
        return ids().getLastCommittedTransactionId();
    }

    /** Every commit up to this id is wholly in the store. Neo4j's bookmarks wait for the same number. */
    long lastClosed() {
        return KernelBridge.lastClosedTransactionId(ids());
    }

    /**
     * Waits until the transactions that are committing now have finished, or the condition holds.
     *
     * @param patience the wait is bounded, since the caller may be inside another listener of one of these commits
     * @return false if patience ran out first
     */
    boolean awaitCommitting(BooleanSupplier condition, Duration patience, Runnable checkpoint) {
        List<KernelTransactionHandle> committing = new ArrayList<>(database.getDependencyResolver()
                .resolveDependency(KernelTransactions.class)
                .executingTransactions());
        return await(
                () -> {
                    committing.removeIf(transaction -> !transaction.isCommitting());
                    return committing.isEmpty() || condition.getAsBoolean();
                },
                patience,
                checkpoint);
    }

    /** Lets the commits under way finish, and returns an id up to which all are in the store. */
    long settle(Duration patience, Runnable checkpoint) {
        awaitCommitting(() -> false, patience, checkpoint);
        long committed = lastCommitted();
        await(() -> lastClosed() >= committed, patience, checkpoint);
        return lastClosed();
    }

    private static boolean await(BooleanSupplier condition, Duration patience, Runnable checkpoint) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > patience.toNanos()) {
                return false;
            }
            checkpoint.run();
            LockSupport.parkNanos(POLL_NANOS);
        }
        return true;
    }

    /** Resolved late, since extensions are made before the database has all its parts. */
    private TransactionIdStore ids() {
        TransactionIdStore resolved = ids;
        if (resolved == null) {
            resolved = database.getDependencyResolver().resolveDependency(TransactionIdStore.class);
            ids = resolved;
        }
        return resolved;
    }
}
