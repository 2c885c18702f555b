package ppr.testing;

import java.util.function.IntConsumer;
import ppr.support.Resources;

/** One thread and no memory limit, for a subclass that watches the checkpoints. */
public abstract class WatchedResources implements Resources {
    @Override
    public void reserve(long bytes) {}

    @Override
    public void release(long bytes) {}

    @Override
    public void parallel(int tasks, IntConsumer task) {
        for (int i = 0; i < tasks; i++) {
            checkpoint();
            task.accept(i);
        }
    }
}
