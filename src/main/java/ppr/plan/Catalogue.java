package ppr.plan;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import ppr.estimate.Question;
import ppr.estimate.adaptive.AdaptivePageRank;
import ppr.estimate.adaptive.AdaptiveRanking;
import ppr.oracle.OracleQuery;

/** Every algorithm that can be named, by problem. */
public final class Catalogue {
    static final Menu<Question.Source> SOURCE =
            new Menu<>(Problem.SINGLE_SOURCE, new AdaptiveRanking<>(), "min(m, 1/δ)", "min(m, 1/δ)");

    static final Menu<Question.Target> TARGET =
            new Menu<>(Problem.SINGLE_TARGET, new AdaptiveRanking<>(), "min(m, d(t)/δ)", "min(m, d/δ)");

    static final Menu<Question.Pair> PAIR =
            new Menu<>(Problem.SINGLE_PAIR, new AdaptiveRanking<>(), "min(m, √(d(t)/δ))", "min(m, √(d/δ))");

    static final Menu<Question.Node> NODE =
            new Menu<>(Problem.SINGLE_NODE, new AdaptivePageRank(), "min(d(t), √m)", "d");

    private Catalogue() {}

    /**
     * An algorithm as users see it. Costs are oracle calls, up to logarithms.
     *
     * @param requires the optional queries that it cannot do without
     */
    public record Entry(
            Problem problem,
            String name,
            Set<OracleQuery> requires,
            boolean deterministic,
            String worstCase,
            String averageCase) {}

    public static List<Entry> entries() {
        return Stream.<Menu<?>>of(SOURCE, TARGET, PAIR, NODE)
                .flatMap(Menu::entries)
                .toList();
    }
}
