package ppr.bench.compare;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How long and how often a comparison measures. */
final class Settings {
    @Option(names = "--nodes", description = "The most calls of ours to time in a row.")
    int nodes = 500;

    @Option(names = "--peer-nodes", description = "The most calls of a peer to time: the first of the same nodes.")
    int peerNodes = 10;

    @Option(names = "--seconds", description = "A contender stops early after this long on a row, and --min-nodes.")
    double seconds = 6;

    @Option(names = "--min-nodes", description = "The fewest calls to time, however long they take.")
    int minNodes = 3;

    @Option(names = "--checked", description = "The most replies in a row to hold against the exact answer.")
    int checked = 64;

    @Option(
            names = "--warm-seconds",
            description =
                    "The length of our first warm-up. Each row adds up to a third of it, for each side in the JVM.")
    double warmSeconds = 18;

    @Option(names = "--concurrency", description = "For GDS and for us.")
    int concurrency = 2;

    @Option(names = "--ours-only", description = "Leave out the peers, and save nothing.")
    boolean oursOnly;

    @Option(names = "--python", description = "A Python that has igraph.")
    String python = "/usr/bin/python3";

    @Option(names = "--jfr", description = "Write a flight recording of our timed calls in each row to this directory.")
    @Nullable
    Path jfr;

    @Option(names = "--results", description = "Where results are saved, for the report command.")
    Path results = Path.of(ReportCommand.RESULTS);

    void check() {
        if (Math.min(Math.min(nodes, peerNodes), Math.min(minNodes, concurrency)) < 1 || checked < 0) {
            throw new IllegalArgumentException(
                    "--nodes, --peer-nodes, --min-nodes and --concurrency must be at least 1, and --checked at least 0.");
        }
    }
}
