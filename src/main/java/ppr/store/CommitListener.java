package ppr.store;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.event.TransactionData;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.txstate.TxStateHolder;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.kernel.internal.event.InternalTransactionEventListener;
import org.neo4j.logging.Log;
import org.neo4j.storageengine.api.txstate.ReadableTransactionState;
import ppr.store.ChangeLog.Loss;

/**
 * Tells change logs of commits. It is registered only while there is a log, and it never throws.
 *
 * <p>It is an internal listener because only those hear of index and token commits, whose ids would otherwise look like
 * missed changes. It reads the changes after the commit, since other listeners may add to them before.
 */
final class CommitListener implements InternalTransactionEventListener<@Nullable ReadableTransactionState> {
    private final GraphDatabaseAPI database;
    private final Log log;
    private final List<ChangeLog> subscribers = new CopyOnWriteArrayList<>();

    CommitListener(GraphDatabaseAPI database, Log log) {
        this.database = database;
        this.log = log;
    }

    synchronized void subscribe(ChangeLog changes) {
        if (subscribers.isEmpty()) {
            registry().registerTransactionEventListener(database.databaseName(), this);
        }
        subscribers.add(changes);
    }

    synchronized void unsubscribe(ChangeLog changes) {
        if (subscribers.remove(changes) && subscribers.isEmpty()) {
            registry().unregisterTransactionEventListener(database.databaseName(), this);
        }
    }

    @Override
    public @Nullable ReadableTransactionState beforeCommit(
            TransactionData data, KernelTransaction transaction, GraphDatabaseService service) {
        return transaction instanceof TxStateHolder holder ? holder.txState() : null;
    }

    /** Neo4j calls the other form. Were it to call this one, the commit would count as unseen. */
    @Override
    public @Nullable ReadableTransactionState beforeCommit(
            TransactionData data, Transaction transaction, GraphDatabaseService service) {
        return null;
    }

    @Override
    public void afterCommit(
            TransactionData data, @Nullable ReadableTransactionState state, GraphDatabaseService service) {
        for (ChangeLog changes : subscribers) {
            try {
                // A transaction that was written in chunks remembers only the last.
                if (state == null || state.isMultiChunk()) {
                    changes.lose(Loss.UNSEEN);
                } else {
                    changes.record(data.getTransactionId(), state, data);
                }
            } catch (RuntimeException | Error e) {
                changes.lose(Loss.FAULT);
                log.warn("A PPR projection could not follow a commit, and will be rebuilt.", e);
            }
        }
    }

    @Override
    public void afterRollback(
            TransactionData data, @Nullable ReadableTransactionState state, GraphDatabaseService service) {}

    /** Overrides a method of later versions of Neo4j, which then do not load old property values for this listener. */
    public Set<?> transactionDataSelection() {
        return Set.of();
    }

    private DatabaseManagementService registry() {
        return database.getDependencyResolver().resolveDependency(DatabaseManagementService.class);
    }
}
