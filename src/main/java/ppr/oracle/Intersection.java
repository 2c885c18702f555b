package ppr.oracle;

/** ADJ for many pairs, by merging rising lists. Each skips ahead by doubling, so the shorter sets the cost. */
final class Intersection {
    private Intersection() {}

    /** {@link Oracle#weightsBetween}, on a graph whose lists rise. */
    static void report(Graph graph, int[] nodes, int count, int[] others, Adjacent adjacent, OracleCalls calls) {
        var list = new Neighbours();
        // A first loop reads only the head of each list, so that those cache misses overlap.
        int[] heads = new int[count];
        for (int i = 0; i < count; i++) {
            graph.neighbours(nodes[i], list);
            heads[i] = list.size() == 0 ? Integer.MAX_VALUE : list.nodes()[list.from()];
            if (list.size() < others.length) {
                calls.neigh += list.size();
            } else {
                calls.adj += others.length;
            }
        }
        for (int i = 0; i < count; i++) {
            if (heads[i] <= others[others.length - 1]) {
                graph.neighbours(nodes[i], list);
                merge(list, i, others, adjacent);
            }
        }
    }

    private static void merge(Neighbours list, int position, int[] others, Adjacent adjacent) {
        int[] nodes = list.nodes();
        int end = list.to();
        int entry = list.from();
        int other = 0;
        int last = others[others.length - 1];
        while (entry < end && nodes[entry] <= last) {
            other = skipTo(nodes[entry], others, other, others.length);
            int wanted = others[other];
            if (nodes[entry] == wanted) {
                double weight = 0;
                do {
                    weight += list.weight(entry++);
                } while (entry < end && nodes[entry] == wanted);
                adjacent.accept(position, other++, weight);
            } else {
                entry = skipTo(wanted, nodes, entry + 1, end);
            }
        }
    }

    /** The first position in [from, to) that holds at least the value, or {@code to}. */
    private static int skipTo(int value, int[] rising, int from, int to) {
        int low = from;
        int high = from;
        while (high < to && rising[high] < value) {
            low = high + 1;
            high = low + Math.min(high - from, to - low);
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (rising[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
