package ppr.plan;

import static ppr.oracle.OracleQuery.ADJ;
import static ppr.oracle.OracleQuery.JUMP;
import static ppr.oracle.OracleQuery.NEIGH_SORTED;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import ppr.estimate.PowerMethod;
import ppr.estimate.Question;
import ppr.estimate.adaptive.AdaptivePageRank;
import ppr.estimate.adaptive.AdaptiveRanking;
import ppr.estimate.node.BackMc;
import ppr.estimate.node.DegreeSplit;
import ppr.estimate.pair.Bippr;
import ppr.estimate.pair.BipprAvg;
import ppr.estimate.pair.PairMonteCarlo;
import ppr.estimate.source.Fora;
import ppr.estimate.source.MonteCarlo;
import ppr.estimate.target.BackwardMonteCarlo;
import ppr.estimate.target.BackwardPush;
import ppr.estimate.target.BackwardPushAvg;
import ppr.estimate.target.Bidirectional;
import ppr.estimate.target.BidirectionalAvg;
import ppr.estimate.target.HybridPush;
import ppr.estimate.target.RandomizedPush;
import ppr.oracle.OracleQuery;

/** Every algorithm that can be named, by problem. */
public final class Catalogue {
    static final Menu<Question.Source> SOURCE = new Menu<Question.Source>(
                    Problem.SINGLE_SOURCE, new AdaptiveRanking<>(), "about min(m, 1/δ)", "about min(m, 1/δ)")
            .deterministic("powerMethod", new PowerMethod<>(), "m", "m")
            .randomized("monteCarlo", new MonteCarlo(), "1/δ", "1/δ")
            .randomized("fora", new Fora(), "min(1/δ, √(m/δ))", "min(1/δ, √(m/δ))");

    static final Menu<Question.Target> TARGET = new Menu<Question.Target>(
                    Problem.SINGLE_TARGET, new AdaptiveRanking<>(), "about min(m, d(t)/δ)", "about min(m, d/δ)")
            .deterministic("powerMethod", new PowerMethod<>(), "m", "m")
            .randomized("backwardMonteCarlo", new BackwardMonteCarlo(), "d(t)/δ", "d/δ")
            .deterministic("backwardPush", new BackwardPush(), "d(t)/δ", "d/δ")
            .randomized("randomizedPush", new RandomizedPush(), "n·π(t)/δ", "1/δ", NEIGH_SORTED)
            .randomized("hybridPush", new HybridPush(), "√(n·d(t)/δ)", "√(m/δ)", NEIGH_SORTED)
            .deterministic("backwardPushAvg", new BackwardPushAvg(), "d(t)/δ", "1/δ² + d; with NEIGH_SORTED, 1/δ²")
            .randomized("bidirectional", new Bidirectional(), "√(n·d(t)/δ)", "√(m/δ)", JUMP)
            .randomized(
                    "bidirectionalAvg",
                    new BidirectionalAvg(),
                    "(n/δ)^(2/3) + d(t)·(n/δ)^(1/3)",
                    "(n/δ)^(2/3) + d",
                    JUMP);

    static final Menu<Question.Pair> PAIR = new Menu<Question.Pair>(
                    Problem.SINGLE_PAIR, new AdaptiveRanking<>(), "min(m, √(d(t)/δ))", "min(m, √(d/δ))")
            .deterministic("powerMethod", new PowerMethod<>(), "m", "m")
            .randomized("monteCarlo", new PairMonteCarlo(), "1/δ", "1/δ")
            .randomized("bippr", new Bippr(), "√(d(t)/δ)", "√(d/δ)")
            .randomized(
                    "bipprAvg",
                    new BipprAvg(),
                    "δ^(−2/3) + d(t)·δ^(−1/3)",
                    "δ^(−2/3) + d; with NEIGH_SORTED and ADJ, δ^(−2/3)");

    static final Menu<Question.Node> NODE = new Menu<>(
                    Problem.SINGLE_NODE, new AdaptivePageRank(), "min(d(t), √m)", "d")
            .randomized("backwardMonteCarlo", new BackMc(), "min(d(t), √m)", "d")
            .randomized("degreeSplit", new DegreeSplit(), "min(d(t), √n)", "min(d, √n)", JUMP, NEIGH_SORTED, ADJ);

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
