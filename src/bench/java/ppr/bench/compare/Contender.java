package ppr.bench.compare;

/** Something that answers questions on one graph: the plugin or a peer. */
interface Contender extends AutoCloseable {
    /** Gets ready for a row, off the clock. */
    void prepare(Work work);

    Reply ask(Question question);

    /** Every score, for a {@link Work#WHOLE} question, whose timed call gives none. */
    Reply wholeVector(Question question);

    @Override
    void close();
}
