package ppr.estimate;

import ppr.support.Resources;

/** For loops whose turns are too short to pass a checkpoint in each. */
public final class Checkpoints {
    private static final int MASK = 0x3ff;

    private Checkpoints() {}

    public static void pass(int turn, Resources resources) {
        if ((turn & MASK) == 0) {
            resources.checkpoint();
        }
    }
}
