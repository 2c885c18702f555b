package ppr.bench.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ExactSolverTest {
    @Test
    void countsASelfLoopTwiceAndFollowsWeights() {
        var edges = new EdgeList(new int[] {0, 0, 2, 2}, new int[] {0, 1, 3, 4}, new double[] {1, 1, 3, 1});
        var solver = new ExactSolver(edges);

        double[] looped = solver.solve(Sources.of(0).distribution(5), 0.5);
        double[] weighted = solver.solve(Sources.of(2).distribution(5), 0.5);

        assertThat(looped).containsExactly(new double[] {6.0 / 7, 1.0 / 7, 0, 0, 0}, within(1e-11));
        assertThat(weighted).containsExactly(new double[] {0, 0, 2.0 / 3, 1.0 / 4, 1.0 / 12}, within(1e-11));
    }
}
