package ppr.estimate.adaptive;

import ppr.estimate.Push;

/** Bounds whose indexes are the slots of a push. */
abstract class SlotBounds implements Bounds {
    final Push push;

    SlotBounds(Push push) {
        this.push = push;
    }

    @Override
    public final int size() {
        return push.size();
    }

    @Override
    public final int node(int slot) {
        return push.node(slot);
    }

    @Override
    public final int index(int node) {
        return push.slot(node);
    }
}
