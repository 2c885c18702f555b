package ppr.estimate;

import ppr.oracle.Neighbours;
import ppr.oracle.Oracle;
import ppr.support.Resources;

/**
 * Forward push (Andersen, Chung and Lang), which keeps π(s, v) = p(v) + Σ r(u) · π(u, v) for the reserves p and the
 * residuals r.
 *
 * <p>By reversibility, r(u) ≤ ε · d(u) for all u leaves an error of at most ε · d(v) at v. Reaching that reads at most
 * 1 / (α · ε) units of weight. Backward push from t is this push from t, with every value at u scaled by d(t) / d(u),
 * and r_max = ε · d(t).
 *
 * <p>State is kept by slot. Every node given to it has a positive degree.
 */
public final class Push {
    private static final int ENTRIES_PER_CHECKPOINT = 1 << 14;

    private final Oracle oracle;
    private final Resources resources;
    private final double dampingFactor;
    private final NodeSlots slots;
    private final Neighbours window = new Neighbours();
    private double[] reserves;
    private double[] residuals;
    private double[] degrees;
    /** The slots below this have their degree. The rest get theirs in one batch, so that the cache misses overlap. */
    private int known;

    private int unchecked;

    public Push(Run run) {
        oracle = run.oracle();
        resources = run.resources();
        dampingFactor = run.accuracy().dampingFactor();
        slots = new NodeSlots(resources);
        reserves = resources.doubles(slots.capacity());
        residuals = resources.doubles(slots.capacity());
        degrees = resources.doubles(slots.capacity());
    }

    /** Starts with the sources' weights as residuals. */
    public Push(Run run, Sources sources) {
        this(run);
        for (int i = 0; i < sources.size(); i++) {
            int slot = add(sources.node(i));
            residuals[slot] += sources.weight(i);
        }
        fetchDegrees();
    }

    /** Gives the node a slot if it has none, and adds to its reserve and its residual. */
    public int deposit(int node, double reserve, double residual) {
        int slot = add(node);
        reserves[slot] += reserve;
        residuals[slot] += residual;
        fetchDegrees();
        return slot;
    }

    /** Replaces each of the first {@code count} nodes by its slot, giving one to those that have none. */
    public void toSlots(int[] nodes, int count) {
        for (int i = 0; i < count; i++) {
            nodes[i] = add(nodes[i]);
        }
        fetchDegrees();
    }

    /** Pushes until r(u) ≤ ε · d(u) for all u. */
    public void settle(double epsilon) {
        settle(epsilon, Long.MAX_VALUE);
    }

    /** As {@link #settle(double)}, but returns false before a push would take {@link Run#work()} past the limit. */
    public boolean settle(double epsilon, long workLimit) {
        for (boolean pushed = true; pushed; ) {
            pushed = false;
            for (int slot = 0; slot < known; slot++) {
                if (residuals[slot] > epsilon * degrees[slot]) {
                    if (oracle.entryCount(slots.node(slot))
                            > workLimit - oracle.calls().total()) {
                        fetchDegrees();
                        return false;
                    }
                    push(slot);
                    pushed = true;
                }
            }
            fetchDegrees();
        }
        return true;
    }

    /** The number of slots. */
    public int size() {
        return slots.size();
    }

    /** The node's slot, or {@link NodeSlots#NONE}. */
    public int slot(int node) {
        return slots.find(node);
    }

    public int node(int slot) {
        return slots.node(slot);
    }

    public double reserve(int slot) {
        return reserves[slot];
    }

    public double residual(int slot) {
        return residuals[slot];
    }

    public double degree(int slot) {
        return degrees[slot];
    }

    /** p(v) + α · r(v): what is sure to end at the slot's node, counting the walks from there that take no step. */
    public double banked(int slot) {
        return reserves[slot] + (1 - dampingFactor) * residuals[slot];
    }

    /** r(v) / d(v), and 0 for a node without a slot. */
    public double ratioAt(int node) {
        int slot = slots.find(node);
        return slot == NodeSlots.NONE ? 0 : residuals[slot] / degrees[slot];
    }

    /** Sums up the residuals, in one pass over the slots. */
    public Remainder remainder() {
        double sum = 0;
        double maxRatio = 0;
        boolean closed = true;
        for (int slot = 0; slot < known; slot++) {
            sum += residuals[slot];
            if (residuals[slot] > maxRatio * degrees[slot]) {
                maxRatio = residuals[slot] / degrees[slot];
            }
            closed &= reserves[slot] > 0;
        }
        return new Remainder(sum, maxRatio, closed);
    }

    /** Gives back the memory claimed. Do not use this afterwards. */
    public void release() {
        slots.release();
        resources.release(3L * Double.BYTES * residuals.length);
    }

    /**
     * What is left to push.
     *
     * @param sum Σ r(u)
     * @param maxRatio the largest r(u) / d(u)
     * @param closed whether every slot has a reserve. If only pushes gave them, the slots are whole components.
     */
    public record Remainder(double sum, double maxRatio, boolean closed) {}

    private void push(int slot) {
        // Cleared first, since a self-loop hands some back.
        double residual = residuals[slot];
        residuals[slot] = 0;
        reserves[slot] += (1 - dampingFactor) * residual;
        double share = dampingFactor * residual / degrees[slot];
        oracle.neighbours(slots.node(slot), window);
        int[] neighbours = window.nodes();
        double[] weights = window.weights();
        for (int entry = window.from(), to = window.to(); entry < to; entry++) {
            int neighbour = add(neighbours[entry]);
            residuals[neighbour] += weights == null ? share : share * weights[entry];
        }
        unchecked += window.size();
        if (unchecked > ENTRIES_PER_CHECKPOINT) {
            unchecked = 0;
            resources.checkpoint();
        }
    }

    private int add(int node) {
        int slot = slots.add(node);
        if (slot == residuals.length) {
            reserves = resources.resize(reserves, slots.capacity());
            residuals = resources.resize(residuals, slots.capacity());
            degrees = resources.resize(degrees, slots.capacity());
        }
        return slot;
    }

    private void fetchDegrees() {
        oracle.degrees(slots.nodes(), known, slots.size(), degrees);
        for (; known < slots.size(); known++) {
            // Beside writers, a node can be read after it lost the relationship that led to it. Mass leaks out there.
            if (degrees[known] == 0) {
                degrees[known] = 1;
            }
        }
    }
}
