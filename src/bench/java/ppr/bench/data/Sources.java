package ppr.bench.data;

import java.util.List;
import java.util.stream.IntStream;

/** Where walks start: nodes with weights, in which repeats add up. No node at all stands for every node alike. */
public record Sources(List<Integer> nodes, List<Double> weights) {
    public static final Sources EVERY_NODE = new Sources(List.of(), List.of());

    public static Sources of(int node) {
        return new Sources(List.of(node), List.of(1.0));
    }

    /** The form that the procedures take: a list of [id, weight]. */
    public List<List<Number>> pairs() {
        return IntStream.range(0, nodes.size())
                .mapToObj(i -> List.<Number>of((long) nodes.get(i), weights.get(i)))
                .toList();
    }

    double[] distribution(int nodeCount) {
        if (nodes.isEmpty()) {
            return IntStream.range(0, nodeCount)
                    .mapToDouble(node -> 1.0 / nodeCount)
                    .toArray();
        }
        double total = weights.stream().mapToDouble(Double::doubleValue).sum();
        double[] distribution = new double[nodeCount];
        for (int i = 0; i < nodes.size(); i++) {
            distribution[nodes.get(i)] += weights.get(i) / total;
        }
        return distribution;
    }
}
