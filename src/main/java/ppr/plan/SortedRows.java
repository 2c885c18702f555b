package ppr.plan;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import ppr.estimate.Estimate;
import ppr.support.RadixOrder;
import ppr.support.Resources;

/** Rows in arrays, read through their sorted order. */
final class SortedRows implements Rows {
    private final Builder rows;
    private final int[] order;
    private final int size;

    private SortedRows(Builder rows, int[] order, int size) {
        this.rows = rows;
        this.order = order;
        this.size = size;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public long id(int row) {
        return rows.ids[order[row]];
    }

    @Override
    public Estimate estimate(int row) {
        int index = order[row];
        return new Estimate(rows.scores[index], rows.lowerBounds[index], rows.upperBounds[index]);
    }

    /** Takes rows in any order. */
    static final class Builder {
        private final Resources resources;
        private final long[] ids;
        private final double[] scores;
        private final double[] lowerBounds;
        private final double[] upperBounds;
        private int size;

        Builder(int capacity, Resources resources) {
            this.resources = resources;
            ids = resources.longs(capacity);
            scores = resources.doubles(capacity);
            lowerBounds = resources.doubles(capacity);
            upperBounds = resources.doubles(capacity);
        }

        void add(long id, Estimate estimate) {
            ids[size] = id;
            scores[size] = estimate.score();
            lowerBounds[size] = estimate.lowerBound();
            upperBounds[size++] = estimate.upperBound();
        }

        /** The best rows, up to the limit. Keys of a float's precision halve the radix passes, and leave short runs. */
        Rows build(int limit) {
            double[] keys = resources.doubles(size);
            for (int i = 0; i < size; i++) {
                keys[i] = (float) scores[i];
            }
            int[] order = RadixOrder.descending(keys, size, resources);
            IntComparator bestFirst =
                    (a, b) -> scores[a] == scores[b] ? Long.compare(ids[a], ids[b]) : scores[a] > scores[b] ? -1 : 1;
            int kept = Math.min(size, limit);
            for (int from = 0, to = 0; from < kept; from = to) {
                while (to < size && keys[order[to]] == keys[order[from]]) {
                    to++;
                }
                if (to - from > 1) {
                    resources.checkpoint();
                    IntArrays.quickSort(order, from, to, bestFirst);
                }
            }
            return new SortedRows(this, order, kept);
        }
    }
}
