package ppr.support;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Sorts positions by a key. Unlike a library sort, it claims its memory and stops when told. */
public final class RadixOrder {
    /** What {@link #descending} claims for each key at its peak. */
    public static final int BYTES_PER_KEY = 2 * (Long.BYTES + Integer.BYTES);

    private static final int DIGIT_BITS = 11;
    private static final int DIGITS = 1 << DIGIT_BITS;

    private RadixOrder() {}

    /** The positions below {@code count}, largest key first and equal keys in their own order. No key is negative. */
    public static int[] descending(double[] keys, int count, Resources resources) {
        int[] order = resources.ints(count);
        Arrays.setAll(order, i -> i);
        if (count < DIGITS) {
            IntArrays.mergeSort(order, (a, b) -> Double.compare(keys[b], keys[a]));
            return order;
        }
        int[] nextOrder = resources.ints(count);
        long[] bits = resources.longs(count);
        long[] nextBits = resources.longs(count);
        long varying = 0;
        for (int i = 0; i < count; i++) {
            bits[i] = ~Double.doubleToRawLongBits(keys[i]);
            varying |= bits[i] ^ bits[0];
        }
        int end = Long.SIZE - Long.numberOfLeadingZeros(varying);
        for (int shift = Long.numberOfTrailingZeros(varying); shift < end; shift += DIGIT_BITS) {
            resources.checkpoint();
            distribute(bits, order, shift, nextBits, nextOrder);
            long[] spareBits = bits;
            bits = nextBits;
            nextBits = spareBits;
            int[] spareOrder = order;
            order = nextOrder;
            nextOrder = spareOrder;
        }
        resources.release((long) (BYTES_PER_KEY - Integer.BYTES) * count);
        return order;
    }

    private static void distribute(long[] bits, int[] order, int shift, long[] nextBits, int[] nextOrder) {
        int[] next = new int[DIGITS + 1];
        for (long key : bits) {
            next[digit(key, shift) + 1]++;
        }
        for (int digit = 0; digit < DIGITS; digit++) {
            next[digit + 1] += next[digit];
        }
        for (int i = 0; i < bits.length; i++) {
            int at = next[digit(bits[i], shift)]++;
            nextBits[at] = bits[i];
            nextOrder[at] = order[i];
        }
    }

    private static int digit(long key, int shift) {
        return (int) (key >>> shift) & (DIGITS - 1);
    }
}
