package ppr.bench.calls;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jfree.data.xy.XYSeriesCollection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import ppr.bench.Plots;
import ppr.bench.Progress;
import ppr.bench.Table;

/** Holds the growth of each algorithm's oracle calls against the paper's bound. It fails if one is missed. */
@Command(name = "oracle-calls", description = "Counts oracle calls on the paper's hard instances as n, m and 1/δ grow.")
public final class OracleCallsCommand implements Callable<Integer> {
    /** What logarithms may add to a slope. */
    private static final double ALLOWANCE = 0.1;

    @Option(names = "--plots", description = "The folder for the SVG plots.")
    private Path plots = Path.of("target", "oracle-calls");

    @Option(names = "--only", description = "Runs the experiments whose names start with this.")
    private String only = "";

    private final Table slopes = new Table("Family", "Grows", "Algorithm", "Bound", "Slope", "Overtakes at");
    private final List<String> misses = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        List<Experiment> chosen = Experiments.ALL.stream()
                .filter(experiment -> experiment.name().startsWith(only))
                .toList();
        if (chosen.isEmpty()) {
            throw new IllegalArgumentException("No experiment's name starts with '" + only + "'. The names are "
                    + Experiments.ALL.stream().map(Experiment::name).toList() + ".");
        }
        for (Experiment experiment : chosen) {
            run(experiment);
        }
        System.out.println(slopes);
        misses.forEach(System.err::println);
        return misses.isEmpty() ? 0 : 1;
    }

    private void run(Experiment experiment) throws IOException {
        var series = new XYSeriesCollection();
        List<Curve> curves = new ArrayList<>();
        for (Experiment.Line line : experiment.lines()) {
            Progress.say(experiment.name() + ", " + line.label());
            var curve = new Curve(experiment, line);
            curves.add(curve);
            series.addSeries(curve.series());
            report(experiment, curve, curves.get(0), curves.size() == 1);
        }
        Plots.logLog(
                plots.resolve(experiment.name() + ".svg"),
                experiment.title(),
                experiment.variable(),
                "oracle calls",
                series);
    }

    private void report(Experiment experiment, Curve curve, Curve first, boolean opensFamily) {
        Experiment.Line line = curve.line();
        int overtakes = line.improves() ? curve.overtakes(first) : 0;
        slopes.row(
                opensFamily ? experiment.title() : "",
                opensFamily ? experiment.variable() : "",
                line.label(),
                twoPlaces(line.bound()),
                twoPlaces(curve.slope()),
                overtakes == 0 ? "" : overtakes);
        if (curve.slope() > line.bound() + ALLOWANCE) {
            misses.add(experiment.name() + ": " + line.label() + " grows faster than its bound");
        }
        if (line.improves() && (overtakes == 0 || curve.slope() >= first.slope())) {
            misses.add(experiment.name() + ": " + line.label() + " does not improve on "
                    + first.line().label());
        }
    }

    private static String twoPlaces(double value) {
        return String.format(Locale.ROOT, "%.2f", Math.round(100 * value) / 100.0);
    }
}
