package ppr.hard;

/**
 * Disjoint copies of a complete bipartite graph, numbered from {@code first}: each copy's left side, then its right.
 * The pendants come last, and all hang from the {@link #hub}. Every list is in order of rising degree.
 */
public record Block(int first, int copies, int leftSize, int rightSize, int pendants) {
    public int left(int copy, int index) {
        return first + copy * (leftSize + rightSize) + index;
    }

    public int right(int copy, int index) {
        return left(copy, leftSize + index);
    }

    /** The last left node of the first copy. */
    int hub() {
        return left(0, leftSize - 1);
    }

    int end() {
        return Math.toIntExact(first + (long) copies * (leftSize + rightSize) + pendants);
    }

    long entries() {
        return 2L * copies * leftSize * rightSize + 2L * pendants;
    }

    int degree(int node) {
        if (node >= firstPendant()) {
            return 1;
        }
        return place(node) < leftSize ? rightSize + pendantsAt(node) : leftSize;
    }

    int neighbour(int node, int rank) {
        if (node >= firstPendant()) {
            return hub();
        }
        int place = place(node);
        if (place >= leftSize) {
            return node - place + rank;
        }
        return rank < pendantsAt(node) ? firstPendant() + rank : node - place + leftSize + rank - pendantsAt(node);
    }

    /** The rank of another node in this node's list, or -1. */
    int rank(int node, int other) {
        int degree = degree(node);
        if (node == hub() && other >= firstPendant() && other < end()) {
            return other - firstPendant();
        }
        long rank = (long) other - neighbour(node, degree - 1) + degree - 1;
        return rank >= pendantsAt(node) && rank < degree ? (int) rank : -1;
    }

    private int place(int node) {
        return (node - first) % (leftSize + rightSize);
    }

    private int pendantsAt(int node) {
        return node == hub() ? pendants : 0;
    }

    private int firstPendant() {
        return left(copies, 0);
    }
}
