package ppr.bench.data;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Nodes in a fixed random order, in two halves, so that no warm-up meets a node that is timed. */
public final class NodeSample {
    private final int[] shuffled;
    private final int half;

    public NodeSample(IntStream nodes) {
        this.shuffled = IntArrays.shuffle(nodes.toArray(), new Random(1));
        this.half = Math.max(1, shuffled.length / 2);
    }

    /** The node for timed call {@code call}. Nodes repeat only when the half is used up. */
    public int timed(int call) {
        return shuffled[call % half];
    }

    public int warmUp(int call) {
        return shuffled[shuffled.length - 1 - call % half];
    }

    /** A random node to pair this one with. */
    public int partner(int node) {
        return shuffled[node % shuffled.length];
    }
}
