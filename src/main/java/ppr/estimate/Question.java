package ppr.estimate;

/** A query in the oracle's terms. Every node that a walk or a push starts from has a positive degree. */
public sealed interface Question {
    /** The wanted scores. */
    Selection selection();

    /** The nodes that the question is about: its answer lies in their components. */
    Sources origin();

    /** π(sources, ·). */
    record Source(Sources origin, Selection selection) implements Question {}

    /** π(·, target). */
    record Target(int target, Selection selection) implements Question {
        @Override
        public Sources origin() {
            return Sources.of(target);
        }
    }

    /** π(source, target), answered as the score of the target. Both have a positive degree. */
    record Pair(int source, int target) implements Question {
        @Override
        public Selection selection() {
            return Selection.only(target);
        }

        @Override
        public Sources origin() {
            return Sources.of(source);
        }
    }

    /** The PageRank π(target), answered as the score of the target. */
    record Node(int target) implements Question {
        @Override
        public Selection selection() {
            return Selection.only(target);
        }

        @Override
        public Sources origin() {
            return Sources.of(target);
        }
    }
}
