package ppr.store;

import java.util.List;
import java.util.TreeSet;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import ppr.testing.TestDatabase;

/** Short ways to a view's graph. */
final class Views {
    private Views() {}

    static View view(List<String> labels, List<String> types, String weight) {
        return new View(new TreeSet<>(labels), new TreeSet<>(types), weight, 1);
    }

    static View labelled(String... labels) {
        return view(List.of(labels), List.of(), null);
    }

    static View weighted(String property) {
        return view(List.of(), List.of(), property);
    }

    static KernelTransaction kernel(Transaction transaction) {
        return ((InternalTransaction) transaction).kernelTransaction();
    }

    static GraphAccess open(TestDatabase database, Transaction transaction, View view, ProjectionMode mode) {
        KernelTransaction kernel = kernel(transaction);
        return GraphAccess.open(database.api(), kernel, kernel::assertOpen, view, mode, 2);
    }
}
