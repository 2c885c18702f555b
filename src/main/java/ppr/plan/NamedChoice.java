package ppr.plan;

import java.util.List;
import java.util.Locale;
import ppr.estimate.Algorithm;
import ppr.estimate.Question;
import ppr.estimate.Run;
import ppr.estimate.Scores;
import ppr.oracle.OracleQuery;

/** Runs the algorithm that the user named, or refuses at once. */
final class NamedChoice {
    static final double MAX_STEPS = 1e11;

    private NamedChoice() {}

    static void requireQueries(Catalogue.Entry entry, Options options, Run run) {
        List<OracleQuery> missing = entry.requires().stream()
                .filter(query -> !run.oracle().offers(query))
                .sorted()
                .toList();
        if (missing.isEmpty()) {
            return;
        }
        List<OracleQuery> withheld = missing.stream()
                .filter(query -> !options.oracleQueries().contains(query))
                .toList();
        if (!withheld.isEmpty()) {
            throw new IllegalArgumentException("The algorithm '" + entry.name() + "' needs " + withheld
                    + ", which oracleQueries leaves out. Add that to oracleQueries, or use algorithm: 'auto'.");
        }
        throw new IllegalArgumentException("The algorithm '" + entry.name() + "' needs " + missing
                + ", which only a projection answers, and this call reads the store. Create one with"
                + " CALL ppr.projection.create({}), giving it this call's view keys, or use algorithm: 'auto'.");
    }

    static <Q extends Question> Outcome answer(Q question, Menu<Q> menu, Menu.Item<Q> item, Run run) {
        Algorithm<Q> algorithm = item.algorithm();
        Scores scores;
        if (question.selection().ranks() && !algorithm.ranks()) {
            scores = new ThresholdSearch<>(question, menu, item, run).scores();
        } else {
            requireFeasible(item, algorithm.plannedCalls(question, run), question);
            scores = algorithm.run(question, run);
        }
        return new Outcome(scores, item.entry().name(), "it was asked for by name");
    }

    static void requireFeasible(Menu.Item<?> item, double steps, Question question) {
        if (steps > MAX_STEPS) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "The algorithm '%s' plans about %.1e steps for this call, and the limit is 1e11."
                            + " Use algorithm: 'auto', or raise %s%s.",
                    item.entry().name(),
                    steps,
                    question instanceof Question.Node ? "relativeError" : "threshold or relativeError",
                    question.selection().ranks() ? ", or lower topK" : ""));
        }
    }
}
