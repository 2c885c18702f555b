package ppr.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import ppr.estimate.Accuracy;
import ppr.estimate.Estimate;
import ppr.testing.Contender;
import ppr.testing.Planned;
import ppr.testing.TestGraph;

/** No score of any algorithm fails more often than promised, with weights, parallel edges, loops and isolated nodes. */
class FailureRateTest {
    private static final int SEEDS = 50;
    private static final double ROUNDING = 1e-12;

    static List<Contender> contenders() {
        return Contender.all();
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void failsNoMoreOftenThanPromised(Contender contender) {
        // Backward walks take longer in proportion to the spread of the degrees.
        boolean backwardWalks = Set.of("backwardMonteCarlo", "degreeSplit").contains(contender.algorithm());
        for (int graph = 0; graph < 6; graph++) {
            double decades = graph % 3 * (backwardWalks ? 0.75 : 4);
            var accuracy = graph < 3 ? new Accuracy(0.85, 0.3, 0.05, 0.1) : new Accuracy(0.5, 0.5, 0.02, 0.2);
            Trial trial = trial(contender, graph, decades, accuracy);
            assertThat(worstFailureRate(contender, trial, accuracy, accuracy))
                    .as("graph %d", graph)
                    .isLessThanOrEqualTo(contender.deterministic() ? 0 : accuracy.failureProbability());
        }
    }

    @ParameterizedTest
    @MethodSource("contenders")
    void theCheckCatchesTooLittleWork(Contender contender) {
        var loose = new Accuracy(0.85, 0.5, 0.5, 0.5);
        var strict = new Accuracy(0.85, 1e-7, 1e-3, 0.1);
        assertThat(worstFailureRate(contender, trial(contender, 0, 0, loose), loose, strict))
                .isGreaterThan(strict.failureProbability());
    }

    private static Trial trial(Contender contender, int seed, double decades, Accuracy accuracy) {
        // 'auto' solves graphs of up to 2,000 edges exactly.
        TestGraph graph = contender.algorithm().equals(Options.AUTO)
                ? TestGraph.messy(seed, 700, 2_100, decades)
                : TestGraph.messy(seed, 50, 200, decades);
        return Trial.of(contender.problem(), graph, seed, accuracy.dampingFactor(), Output.EVERYTHING);
    }

    private static double worstFailureRate(Contender contender, Trial trial, Accuracy asked, Accuracy judged) {
        Accuracy standard = contender.problem() == Problem.SINGLE_NODE ? judged.withThreshold(0) : judged;
        int seeds = contender.deterministic() ? 1 : SEEDS;
        Map<Integer, Integer> failures = new HashMap<>();
        for (int seed = 0; seed < seeds; seed++) {
            Map<Integer, Estimate> rows =
                    contender.ask(trial.graph(), trial.query(), asked, seed).rows();
            trial.truths().forEach((node, truth) -> {
                if (!Planned.keeps(rows.get(node), truth, standard, ROUNDING)) {
                    failures.merge(node, 1, Integer::sum);
                }
            });
        }
        return failures.values().stream().mapToDouble(count -> count).max().orElse(0) / seeds;
    }
}
