package ppr.support;

/** For loops whose turns are too short to pass a checkpoint in each. */
public final class Checkpoints {
    private static final int MASK = 0x3ff;
    private static final int RARE_MASK = 0xffff;

    private Checkpoints() {}

    public static void pass(int turn, Resources resources) {
        if ((turn & MASK) == 0) {
            resources.checkpoint();
        }
    }

    /** For turns of a few nanoseconds. */
    public static void passRarely(int turn, Resources resources) {
        if ((turn & RARE_MASK) == 0) {
            resources.checkpoint();
        }
    }
}
