package ppr.bench;

/** The time since it was made. */
public final class Stopwatch {
    private final long start = System.nanoTime();

    public static double millis(Runnable work) {
        var watch = new Stopwatch();
        work.run();
        return watch.millis();
    }

    public double millis() {
        return (System.nanoTime() - start) / 1e6;
    }

    public double seconds() {
        return millis() / 1e3;
    }
}
