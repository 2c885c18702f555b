package ppr.bench.kernel;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ppr.bench.Jvm;
import ppr.bench.Table;
import ppr.bench.data.Cache;
import ppr.bench.data.Dataset;

@Command(name = "kernels", description = "Times a walk step and a sweep against the machine's limit, with JMH.")
public final class KernelsCommand implements Callable<Integer> {
    private static final TimeValue ITERATION = TimeValue.milliseconds(400);

    @Parameters(paramLabel = "GRAPH", arity = "1..*", description = Cache.GRAPH_HELP)
    private List<String> graphs = List.of();

    @Option(names = "--iterations", description = "JMH's measured iterations, after half as many to warm up.")
    private int iterations = 8;

    @Mixin
    private final Cache cache = new Cache();

    @Override
    public Integer call() throws RunnerException {
        var table = new Table(
                "Graph", "Walk step, ns", "Random read, ns", "Ratio", "Swept entry, ns", "Bare gather, ns", "Ratio");
        for (String graph : graphs) {
            Dataset dataset = cache.dataset(graph);
            Map<String, Result<?>> nanos = run(graph);
            double entries = 2.0 * dataset.edges().size();
            table.row(
                    dataset.name(),
                    withError(nanos.get("walkStep"), 1),
                    withError(nanos.get("randomRead"), 1),
                    nanos.get("walkStep").getScore() / nanos.get("randomRead").getScore(),
                    withError(nanos.get("sweep"), entries),
                    withError(nanos.get("bareGather"), entries),
                    nanos.get("sweep").getScore() / nanos.get("bareGather").getScore());
        }
        System.out.print("\nOne thread, with JMH's 99.9% intervals; " + Jvm.describe() + "\n\n" + table);
        return 0;
    }

    private Map<String, Result<?>> run(String graph) throws RunnerException {
        Options options = new OptionsBuilder()
                .include(Kernels.class.getName())
                .param("graph", graph)
                .param("cache", cache.directory().toString())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .warmupIterations(iterations / 2)
                .warmupTime(ITERATION)
                .measurementIterations(iterations)
                .measurementTime(ITERATION)
                .shouldFailOnError(true)
                .build();
        return new Runner(options, OutputFormatFactory.createFormatInstance(System.err, VerboseMode.NORMAL))
                .run().stream()
                        .collect(Collectors.toMap(
                                run -> StringUtils.substringAfterLast(
                                        run.getParams().getBenchmark(), '.'),
                                RunResult::getPrimaryResult));
    }

    private static String withError(Result<?> result, double operations) {
        return Table.figure(result.getScore() / operations) + " ± " + Table.figure(result.getScoreError() / operations);
    }
}
