package ppr.estimate.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ppr.estimate.Accuracy;
import ppr.estimate.Estimate;
import ppr.plan.Options;
import ppr.plan.Output;
import ppr.plan.Planner;
import ppr.plan.Query;
import ppr.projection.Projection;
import ppr.testing.PlainSolver;
import ppr.testing.Planned;
import ppr.testing.TestGraph;
import ppr.testing.TestResources;

class ConjugateGradientTest {
    @Test
    void rowsDoNotDependOnTheNumberOfThreads() {
        Projection graph = TestGraph.messy(1, 50_000, 300_000, 3).projection();
        var options = new Options(new Accuracy(0.85, 1e-4, 1e-5, 0.01), "conjugateGradient", Set.of(), 0);
        Query query = Planned.source(7, Output.EVERYTHING);

        var alone = Planned.rows(new Planner(query, options, new TestResources(1)).answer(graph));
        var together = Planned.rows(new Planner(query, options, new TestResources(4)).answer(graph));

        assertThat(alone).hasSizeGreaterThan(30_000);
        assertThat(together.entrySet().stream()
                        .toList()
                        .equals(alone.entrySet().stream().toList()))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 10, 190})
    void reachesTheFinestAccuracyAtTheHighestDampingFactor(double decades) {
        TestGraph graph = TestGraph.messy(2, 60, 200, decades);
        var accuracy = new Accuracy(0.999, 1e-9, 1e-15, 0.01);
        var solver = new PlainSolver(graph, 0.999);
        for (int node = 0; node < 40; node += 8) {
            check(graph, Planned.source(node, Output.EVERYTHING), accuracy, solver.singleSource(node));
            check(graph, new Query.SingleTarget(node, Output.EVERYTHING), accuracy, solver.singleTarget(node));
        }
    }

    private static void check(TestGraph graph, Query query, Accuracy accuracy, double[] truth) {
        Map<Integer, Estimate> rows =
                Planned.rows(Planned.answer(graph.projection(), query, accuracy, "conjugateGradient", 0));
        for (int node = 0; node < truth.length; node++) {
            assertThat(Planned.keeps(rows.get(node), truth[node], accuracy, 1e-12))
                    .as("%s: %s against %s", query, rows.get(node), truth[node])
                    .isTrue();
        }
    }
}
