package ppr.store;

import it.unimi.dsi.fastutil.longs.LongArrayList;

/** Places where the store may differ from a snapshot: nodes, and the two ends of relationships. */
final class Marks {
    /** A mark and its copy, in lists that grow by half. */
    static final int BYTES = 48;

    private static final long NO_END = -1;

    private final LongArrayList ends = new LongArrayList();

    /** The node may have entered or left the view, or its id may now be another node's. */
    void addNode(long id) {
        addRelationship(id, NO_END);
    }

    void addRelationship(long source, long target) {
        ends.add(source);
        ends.add(target);
    }

    void addAll(Marks others) {
        ends.addAll(others.ends);
    }

    void removeFirst(int count) {
        ends.removeElements(0, 2 * count);
        ends.trim();
    }

    int size() {
        return ends.size() / 2;
    }

    boolean isNode(int mark) {
        return target(mark) == NO_END;
    }

    /** The node of a node's mark. */
    long source(int mark) {
        return ends.getLong(2 * mark);
    }

    long target(int mark) {
        return ends.getLong(2 * mark + 1);
    }

    boolean hasNode() {
        for (int mark = 0; mark < size(); mark++) {
            if (isNode(mark)) {
                return true;
            }
        }
        return false;
    }
}
