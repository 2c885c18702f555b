package ppr.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import ppr.estimate.Algorithm;
import ppr.estimate.Question;
import ppr.estimate.adaptive.ConjugateGradient;
import ppr.estimate.adaptive.LocalAlgorithm;
import ppr.oracle.OracleQuery;

/** The algorithms for one problem. Each problem has an adaptive one and conjugate gradients. */
final class Menu<Q extends Question> {
    static final String ADAPTIVE = "adaptive";
    static final String CONJUGATE_GRADIENT = "conjugateGradient";

    private final Problem problem;
    private final LocalAlgorithm<Q> adaptive;
    private final List<Item<Q>> items = new ArrayList<>();

    record Item<Q extends Question>(Catalogue.Entry entry, Algorithm<Q> algorithm) {}

    Menu(Problem problem, LocalAlgorithm<Q> adaptive, String worstCase, String averageCase) {
        this.problem = problem;
        this.adaptive = adaptive;
        randomized(ADAPTIVE, adaptive, worstCase, averageCase);
        deterministic(CONJUGATE_GRADIENT, new ConjugateGradient<>(), "m/√α", "m/√α");
    }

    Menu<Q> deterministic(String name, Algorithm<Q> algorithm, String worstCase, String averageCase) {
        return with(name, algorithm, true, worstCase, averageCase);
    }

    Menu<Q> randomized(
            String name, Algorithm<Q> algorithm, String worstCase, String averageCase, OracleQuery... requires) {
        return with(name, algorithm, false, worstCase, averageCase, requires);
    }

    private Menu<Q> with(
            String name,
            Algorithm<Q> algorithm,
            boolean deterministic,
            String worstCase,
            String averageCase,
            OracleQuery... requires) {
        var entry = new Catalogue.Entry(problem, name, Set.of(requires), deterministic, worstCase, averageCase);
        items.add(new Item<>(entry, algorithm));
        return this;
    }

    LocalAlgorithm<Q> adaptive() {
        return adaptive;
    }

    List<Item<Q>> items() {
        return items;
    }

    Item<Q> named(String name) {
        return items.stream()
                .filter(item -> item.entry().name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    Stream<Catalogue.Entry> entries() {
        return items.stream().map(Item::entry);
    }
}
