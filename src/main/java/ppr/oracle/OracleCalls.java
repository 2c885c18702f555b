package ppr.oracle;

/** How often each query was asked. A batch or a whole list counts once for each answer in it. */
public final class OracleCalls {
    long deg;
    long neigh;
    long jump;
    long neighSorted;
    long adj;

    public long deg() {
        return deg;
    }

    public long neigh() {
        return neigh;
    }

    public long jump() {
        return jump;
    }

    public long neighSorted() {
        return neighSorted;
    }

    public long adj() {
        return adj;
    }

    public long total() {
        return deg + neigh + jump + neighSorted + adj;
    }
}
