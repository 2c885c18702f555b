package ppr.bench.live;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ppr.bench.Jvm;
import ppr.bench.Stopwatch;
import ppr.bench.Summary;
import ppr.bench.Table;
import ppr.bench.data.Database;

/**
 * What a projection adds to a small commit.
 *
 * <p>The disk's speed drifts, so the cases take turns in short blocks, in rotating order. Two of the three cases are
 * the same, with no projection: the gap between those is the noise. Every block follows a build, so that a build's
 * effect on the processor's caches and on the collector falls on all cases alike.
 */
final class CommitCost {
    private static final List<String> CASES = List.of("No projection", "No projection, again", "A projection");
    private static final int PROJECTED = 2;
    private static final int BLOCK = 500;

    private CommitCost() {}

    static Table measure(Database database, Writer writer, int rounds, double warmSeconds) {
        database.project();
        Jvm.warmUp(warmSeconds, call -> writer.commit());
        List<List<Double>> millis = IntStream.range(0, CASES.size())
                .<List<Double>>mapToObj(which -> new ArrayList<>())
                .toList();
        for (int round = 0; round < rounds; round++) {
            for (int turn = 0; turn < CASES.size(); turn++) {
                int which = (round + turn) % CASES.size();
                database.dropProjection();
                database.project();
                if (which != PROJECTED) {
                    database.dropProjection();
                }
                for (int commit = 0; commit < BLOCK; commit++) {
                    millis.get(which).add(Stopwatch.millis(writer::commit));
                }
            }
        }
        var table =
                new Table("Small commits", "Commits", "Mean, ms", "Median, ms", "Ratio of means", "Ratio of medians");
        Summary base = Summary.of(millis.get(0));
        for (int which = 0; which < CASES.size(); which++) {
            Summary summary = Summary.of(millis.get(which));
            table.row(
                    CASES.get(which),
                    summary.count(),
                    summary.mean(),
                    summary.median(),
                    summary.mean() / base.mean(),
                    summary.median() / base.median());
        }
        return table;
    }
}
