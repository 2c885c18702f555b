package ppr.plan;

import java.util.List;
import java.util.Locale;
import ppr.estimate.Question;
import ppr.estimate.Run;
import ppr.oracle.OracleQuery;

/** Runs the algorithm that the user named, or refuses at once. */
final class NamedChoice {
    private static final double MAX_STEPS = 1e11;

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

    static <Q extends Question> Outcome answer(Q question, Menu.Item<Q> item, Run run) {
        String name = item.entry().name();
        double steps = item.algorithm().plannedCalls(question, run);
        if (steps > MAX_STEPS) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "The algorithm '%s' plans about %.1e steps for this call, and the limit is 1e11."
                            + " Use algorithm: 'auto', or raise threshold or relativeError.",
                    name,
                    steps));
        }
        return new Outcome(item.algorithm().run(question, run), name, "it was asked for by name");
    }
}
