package ppr.bench;

import java.lang.management.ManagementFactory;
import java.util.Locale;

/** Says what a benchmark is doing, on standard error, which leaves standard output to the tables. */
public final class Progress {
    private Progress() {}

    public static void say(String message) {
        long seconds = ManagementFactory.getRuntimeMXBean().getUptime() / 1000;
        System.err.printf(Locale.ROOT, "[%2d:%02d] %s%n", seconds / 60, seconds % 60, message);
    }
}
