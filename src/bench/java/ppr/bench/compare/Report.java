package ppr.bench.compare;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import ppr.bench.Summary;
import ppr.bench.Table;

/** Results as Markdown tables. */
final class Report {
    private Report() {}

    static String markdown(List<Result> results) {
        var text = new StringBuilder();
        if (results.stream().anyMatch(result -> !result.peers().isEmpty())) {
            text.append('\n').append(ratios(results));
        }
        results.stream()
                .collect(Collectors.groupingBy(Result::setting, LinkedHashMap::new, Collectors.toList()))
                .forEach((setting, group) ->
                        text.append('\n').append(setting).append("\n\n").append(times(group)));
        return text.toString();
    }

    static List<Result> byWork(List<Result> results) {
        return results.stream().sorted(Comparator.comparing(Result::work)).toList();
    }

    private static Table ratios(List<Result> results) {
        var table = new Table("Work", "Against", "Graph", "Ratio of means", "Ratio of medians", "Target", "Met");
        for (Result result : byWork(results)) {
            for (Peer peer : result.measuredPeers()) {
                int target = result.work().target(peer, result.graph());
                table.row(
                        result.work().title(),
                        peer.title(),
                        result.graph(),
                        Table.figure(result.ratioOfMeans(peer)) + "×",
                        Table.figure(result.ratioOfMedians(peer)) + "×",
                        String.format(Locale.ROOT, "%,d×", target),
                        result.ratioOfMeans(peer) >= target ? "yes" : "no");
            }
        }
        return table;
    }

    private static Table times(List<Result> results) {
        var table = new Table(
                "Work",
                "By",
                "Calls",
                "Mean, ms",
                "Median, ms",
                "99th, ms",
                "Checked",
                "Precision",
                "Mean error",
                "Worst error");
        for (Result result : results) {
            addTimes(table, result.work().title(), "neo4j-ppr", result.ours());
            for (Peer peer : result.measuredPeers()) {
                addTimes(table, "", peer.title(), result.peers().get(peer));
            }
        }
        return table;
    }

    private static void addTimes(Table table, String work, String contender, Measurement measured) {
        Summary millis = measured.millis();
        Summary error = measured.error();
        table.row(
                work,
                contender,
                millis.count(),
                millis.mean(),
                millis.median(),
                millis.percentile99(),
                error.count(),
                measured.precision().mean(),
                error.mean(),
                error.max());
    }
}
