package ppr.projection;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import ppr.support.Resources;

/** Adjacency lists end to end: node v has the entries {@code offsets[v]} to {@code offsets[v + 1] - 1}. */
final class Adjacency {
    final int[] offsets;
    final int[] neighbours;
    final double @Nullable [] weights;

    Adjacency(int[] offsets, boolean weighted, Resources resources) {
        this.offsets = offsets;
        int entries = offsets[offsets.length - 1];
        neighbours = resources.ints(entries);
        weights = weighted ? resources.doubles(entries) : null;
    }

    int nodeCount() {
        return offsets.length - 1;
    }

    double weight(int entry) {
        return weights == null ? 1 : weights[entry];
    }

    /** The size of the entries, without the offsets. */
    long entryBytes() {
        return (long) neighbours.length * (Integer.BYTES + (weights == null ? 0 : Double.BYTES));
    }

    /** The same lists, each in rising order. The matrix is symmetric, so transposing it sorts them in linear time. */
    Adjacency sorted(Resources resources) {
        var sorted = new Adjacency(offsets, weights != null, resources);
        Filler filler = sorted.new Filler(resources);
        for (int node = 0; node < nodeCount(); node++) {
            for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
                if ((entry & 0xffff) == 0) {
                    resources.checkpoint();
                }
                filler.append(neighbours[entry], node, weight(entry));
            }
        }
        filler.finish();
        return sorted;
    }

    /** Fills the lists, an entry at a time. */
    final class Filler {
        private final Resources resources;
        private final int[] next;

        Filler(Resources resources) {
            this.resources = resources;
            resources.reserve((long) Integer.BYTES * offsets.length);
            next = Arrays.copyOf(offsets, offsets.length);
        }

        void append(int node, int neighbour, double weight) {
            int entry = next[node]++;
            neighbours[entry] = neighbour;
            if (weights != null) {
                weights[entry] = weight;
            }
        }

        void finish() {
            resources.release((long) Integer.BYTES * next.length);
        }
    }
}
