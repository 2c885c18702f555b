package ppr.bench.calls;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import ppr.hard.HardInstance;
import ppr.oracle.OracleQuery;

/**
 * A family of graphs with one growing quantity, and the algorithms to run on it.
 *
 * @param name the plot's file name, without its ending
 * @param variable the quantity that grows: it takes the powers of two between the exponents {@code from} and {@code to}
 * @param average whether calls are averaged over all targets, or counted at the instance's own
 */
record Experiment(
        String name,
        String title,
        String variable,
        int from,
        int to,
        boolean average,
        IntFunction<Point> points,
        List<Line> lines) {

    record Point(HardInstance instance, double threshold) {}

    /**
     * An algorithm in one model.
     *
     * @param bound the exponent of the variable in the paper's bound, on this family
     * @param improves whether the paper offers it as an improvement on the experiment's first line
     */
    record Line(String algorithm, Set<OracleQuery> model, double bound, boolean improves) {
        static Line of(String algorithm, double bound, OracleQuery... model) {
            return new Line(algorithm, Set.of(model), bound, false);
        }

        static Line improvement(String algorithm, double bound, OracleQuery... model) {
            return new Line(algorithm, Set.of(model), bound, true);
        }

        /** The name, with the initials that the paper gives the model's queries. */
        String label() {
            String initials = model.stream()
                    .sorted()
                    .map(query -> switch (query) {
                        case JUMP -> "J";
                        case NEIGH_SORTED -> "S";
                        case ADJ -> "A";
                    })
                    .collect(Collectors.joining());
            return initials.isEmpty() ? algorithm : algorithm + " (" + initials + ")";
        }
    }

    int[] sizes() {
        return IntStream.rangeClosed(from, to).map(exponent -> 1 << exponent).toArray();
    }
}
