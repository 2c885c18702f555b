package ppr.projection;

import java.util.ArrayList;
import java.util.List;
import ppr.support.Resources;

/** Relationships waiting to be sorted into lists. It grows by blocks, so it never copies and never claims double. */
final class RelationshipBuffer {
    static final int BLOCK = 1 << 12;

    private final boolean weighted;
    private final Resources resources;
    private final List<int[]> endBlocks = new ArrayList<>();
    private final List<double[]> weightBlocks = new ArrayList<>();
    private int[] ends = {};
    private double[] weights = {};
    private int size;

    interface Visitor {
        void visit(int source, int target, double weight);
    }

    RelationshipBuffer(boolean weighted, Resources resources) {
        this.weighted = weighted;
        this.resources = resources;
    }

    static int bytesPerRelationship(boolean weighted) {
        return 2 * Integer.BYTES + (weighted ? Double.BYTES : 0);
    }

    int size() {
        return size;
    }

    void add(int source, int target, double weight) {
        int at = size++ % BLOCK;
        if (at == 0) {
            ends = resources.ints(2 * BLOCK);
            endBlocks.add(ends);
            weights = resources.doubles(weighted ? BLOCK : 0);
            weightBlocks.add(weights);
        }
        ends[2 * at] = source;
        ends[2 * at + 1] = target;
        if (weighted) {
            weights[at] = weight;
        }
    }

    void forEach(Visitor visitor) {
        for (int block = 0; block < endBlocks.size(); block++) {
            resources.checkpoint();
            int[] blockEnds = endBlocks.get(block);
            double[] blockWeights = weightBlocks.get(block);
            int count = Math.min(BLOCK, size - block * BLOCK);
            for (int at = 0; at < count; at++) {
                visitor.visit(blockEnds[2 * at], blockEnds[2 * at + 1], weighted ? blockWeights[at] : 1);
            }
        }
    }

    void release() {
        resources.release((long) endBlocks.size() * BLOCK * bytesPerRelationship(weighted));
        endBlocks.clear();
        weightBlocks.clear();
    }
}
